package org.steklov.solver.skeleton;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.steklov.solver.vector.Layout;

/**
 * The interface nodes that one step of a {@link MergeTree} has: first those that it eliminates, and then those that it keeps for later steps.
 *
 * @param positions theirs in the whole
 * @param lasts for each, the last province that needs it. Only its owner knows that; for the others it is {@link #UNKNOWN}
 */
public record Roster(int[] positions, int eliminated, int[] lasts, Layout layout) implements Serializable {
    public static final int UNKNOWN = Integer.MAX_VALUE;

    /** Some nodes in a roster's order, for a step that has the provinces before {@code end}. Each group keeps the order that it had. */
    public static Roster of(int[] positions, int[] lasts, Layout layout, int end) {
        int[] order = IntStream.concat(
                        IntStream.range(0, lasts.length).filter(i -> lasts[i] < end),
                        IntStream.range(0, lasts.length).filter(i -> lasts[i] >= end))
                .toArray();
        return new Roster(
                Arrays.stream(order).map(i -> positions[i]).toArray(),
                (int) Arrays.stream(lasts).filter(last -> last < end).count(),
                Arrays.stream(order).map(i -> lasts[i]).toArray(),
                layout.select(order.length, i -> order[i]));
    }

    /** All that some others keep. */
    static Roster joining(List<Roster> borders, int end) {
        IntIntHashMap places = new IntIntHashMap();
        IntArrayList positions = new IntArrayList();
        IntArrayList lasts = new IntArrayList();
        IntArrayList firstSeen = new IntArrayList();
        int seen = 0;
        for (Roster border : borders) {
            for (int i = 0; i < border.count(); i++, seen++) {
                int place = places.getIfAbsentPut(border.positions[i], positions.size());
                if (place == positions.size()) {
                    positions.add(border.positions[i]);
                    lasts.add(UNKNOWN);
                    firstSeen.add(seen);
                }
                lasts.set(place, Math.min(lasts.get(place), border.lasts[i]));
            }
        }
        Layout all = Layout.joining(borders.stream().map(Roster::layout).toList());
        return of(positions.toArray(), lasts.toArray(), all.select(positions.size(), firstSeen::get), end);
    }

    public int count() {
        return positions.length;
    }

    /** The nodes that it keeps. */
    Roster border() {
        return new Roster(
                Arrays.copyOfRange(positions, eliminated, count()),
                0,
                Arrays.copyOfRange(lasts, eliminated, count()),
                layout.from(eliminated));
    }

    /** Its first unknown that it keeps. */
    int firstKept() {
        return layout.start(eliminated);
    }

    /** By position, the node's place here. */
    public IntIntHashMap places() {
        IntIntHashMap places = new IntIntHashMap(count());
        IntStream.range(0, count()).forEach(node -> places.put(positions[node], node));
        return places;
    }

    /** Whether another has the same nodes in the same roles. */
    public boolean isLike(Roster other) {
        return Arrays.equals(positions, other.positions) && Arrays.equals(lasts, other.lasts);
    }
}
