package org.steklov.solver.partition;

import java.util.List;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Mesh;
import org.steklov.solver.work.Work;

/** Cuts a mesh by a grid of equal boxes. */
final class Boxes {
    private final int[] counts;

    /** By box, with the first axis running fastest. */
    private final int[] parts;

    private final int[] depths;
    private int numbered;

    private Boxes(List<Integer> counts) {
        this.counts = counts.stream().mapToInt(count -> count).toArray();
        parts = new int[counts.stream().reduce(1, (a, b) -> a * b)];
        depths = new int[parts.length];
        number(new int[counts.size()], this.counts, 0);
    }

    /** With a count for each axis. */
    static Parting of(Mesh mesh, List<Integer> counts, Work work) {
        Boxes boxes = new Boxes(counts);
        Bounds bounds = Bounds.of(mesh.points(), mesh.axes());
        int[] partOf = new int[mesh.cellCount()];
        work.forRanges(partOf.length, (from, to) -> {
            int[] place = new int[mesh.axes()];
            for (int cell = from; cell < to; cell++) {
                for (int axis = 0; axis < place.length; axis++) {
                    double share = (Bisection.centroid(mesh, cell, axis) - bounds.low()[axis]) / bounds.extent(axis);
                    place[axis] = Math.min(boxes.counts[axis] - 1, (int) (share * boxes.counts[axis]));
                }
                partOf[cell] = boxes.parts[boxes.boxAt(place)];
            }
        });
        return new Parting(partOf, boxes.depths);
    }

    private int boxAt(int[] place) {
        int box = 0;
        for (int axis = place.length - 1; axis >= 0; axis--) {
            box = box * counts[axis] + place[axis];
        }
        return box;
    }

    /** Halves a block of boxes across its longest side, until one is left. */
    private void number(int[] low, int[] high, int depth) {
        int longest = 0;
        for (int axis = 1; axis < low.length; axis++) {
            longest = high[axis] - low[axis] >= high[longest] - low[longest] ? axis : longest;
        }
        if (high[longest] - low[longest] == 1) {
            parts[boxAt(low)] = numbered++;
            return;
        }
        int[] endOfFirst = high.clone();
        int[] startOfSecond = low.clone();
        endOfFirst[longest] = (low[longest] + high[longest]) / 2;
        startOfSecond[longest] = endOfFirst[longest];
        number(low, endOfFirst, depth + 1);
        depths[numbered] = depth;
        number(startOfSecond, high, depth + 1);
    }
}
