package org.steklov.solver.placement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.solver.partition.Purview;
import org.steklov.solver.partition.ShardUnknowns;
import org.steklov.solver.team.Member;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Runs;

/** Sums what subdomains give to the nodes that they share, always in the subdomains' order. A side is one subdomain's copy of such a node. */
final class Sides {
    /** The values that pass between this member and another: where they are taken from, or where the first is put. */
    private record Lane(int other, int[] sent, int firstReceived) {}

    private final Member member;

    /** Each of its subdomains' values in turn, and then those that later members have for its nodes. */
    private final double[] values;

    private final int[] firstOfPart;
    private final List<Lane> lanes = new ArrayList<>();
    private final BitSet senders = new BitSet();

    /** The values for its unknown {@code i} are listed in {@link #sources} from {@code starts[i]}. */
    private final int[] starts;

    private final int[] sources;
    private final int firstOwn;

    /** {@code unknownsOf} has, for each subdomain, the member's unknown for each of those that it shares. */
    Sides(ShardUnknowns unknowns, List<int[]> unknownsOf) {
        member = unknowns.member();
        Layout layout = unknowns.layout();
        Purview purview = unknowns.shard().purview();
        firstOwn = layout.start(purview.ghosts().length);
        firstOfPart = Runs.of(unknownsOf.stream().mapToInt(own -> own.length).toArray());
        IntArrayList targets = new IntArrayList(firstOfPart[unknownsOf.size()]);
        unknownsOf.forEach(targets::addAll);
        List<IntArrayList> sent =
                Stream.generate(() -> new IntArrayList(0)).limit(member.size()).toList();
        for (int side = 0; firstOwn > 0 && side < targets.size(); side++) {
            if (targets.get(side) < firstOwn) {
                sent.get(unknowns.shard().ownerOf(purview.whole(layout.nodeOf(targets.get(side)))))
                        .add(side);
            }
        }
        List<long[]> received = member.exchange(other -> sent.get(other)
                .primitiveStream()
                .mapToLong(side -> unknowns.keyOf(targets.get(side)))
                .toArray());
        for (int other = 0; other < member.size(); other++) {
            senders.set(other, received.get(other).length > 0);
            if (senders.get(other) || sent.get(other).notEmpty()) {
                lanes.add(new Lane(other, sent.get(other).toArray(), targets.size()));
            }
            Arrays.stream(received.get(other)).forEach(key -> targets.add(unknowns.unknownOf(key)));
        }
        values = new double[targets.size()];
        int[] counts = new int[unknowns.interfaceSize()];
        targets.forEach(target -> counts[target]++);
        starts = Runs.of(counts);
        sources = new int[targets.size()];
        int[] next = starts.clone();
        targets.forEachWithIndex((target, side) -> sources[next[target]++] = side);
    }

    /** Takes a subdomain's values, which start at an index of an array. */
    void take(int part, double[] local, int from) {
        System.arraycopy(local, from, values, firstOfPart[part], firstOfPart[part + 1] - firstOfPart[part]);
    }

    /** Writes the sums at the shared nodes that this member owns. All members must call it. */
    void sumInto(double[] result) {
        for (Lane lane : lanes) {
            if (lane.sent().length > 0) {
                member.send(
                        lane.other(),
                        Arrays.stream(lane.sent())
                                .mapToDouble(side -> values[side])
                                .toArray());
            }
        }
        for (Lane lane : lanes) {
            if (senders.get(lane.other())) {
                double[] theirs = member.receive(lane.other(), double[].class);
                System.arraycopy(theirs, 0, values, lane.firstReceived(), theirs.length);
            }
        }
        member.work().forRanges(starts.length - 1 - firstOwn, (from, to) -> {
            for (int unknown = firstOwn + from; unknown < firstOwn + to; unknown++) {
                double sum = 0;
                for (int at = starts[unknown]; at < starts[unknown + 1]; at++) {
                    sum += values[sources[at]];
                }
                result[unknown] = sum;
            }
        });
    }
}
