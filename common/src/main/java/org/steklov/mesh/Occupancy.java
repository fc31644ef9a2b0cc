package org.steklov.mesh;

import java.util.Arrays;
import java.util.BitSet;

/** A coarse grid that knows which of its boxes hold any of some points. It tells at a glance that most small boxes hold none. */
final class Occupancy {
    /** A box that covers more of the grid's than this is not worth looking into. */
    private static final int MOST_LOOKS = 64;

    private final int dimension;
    private final double[] origin;
    private final double[] perLength = new double[3];
    private final int across;
    private final BitSet occupied = new BitSet();
    private final int[] first = new int[3];
    private final int[] last = new int[3];

    /** With about so many boxes. */
    Occupancy(double[] points, int dimension, int boxes) {
        this.dimension = dimension;
        Bounds bounds = Bounds.of(points, dimension);
        origin = bounds.low();
        across = (int) Math.ceil(Math.pow(boxes, 1.0 / dimension));
        Arrays.setAll(perLength, axis -> axis < dimension ? across / bounds.extent(axis) : 0);
        for (int at = 0; at < points.length; at += dimension) {
            for (int axis = 0; axis < dimension; axis++) {
                first[axis] = place(points[at + axis], axis);
            }
            occupied.set(box(first[0], first[1], first[2]));
        }
    }

    /** It never falls as the coordinate grows. */
    private int place(double coordinate, int axis) {
        return Math.max(0, Math.min(across - 1, (int) ((coordinate - origin[axis]) * perLength[axis])));
    }

    private int box(int i, int j, int k) {
        return (k * across + j) * across + i;
    }

    /** False only if no point lies between the corners. */
    boolean mayHold(double[] low, double[] high) {
        int looks = 1;
        for (int axis = 0; axis < dimension; axis++) {
            first[axis] = place(low[axis], axis);
            last[axis] = place(high[axis], axis);
            looks *= last[axis] - first[axis] + 1;
        }
        boolean found = looks > MOST_LOOKS;
        for (int k = first[2]; k <= last[2] && !found; k++) {
            for (int j = first[1]; j <= last[1]; j++) {
                for (int i = first[0]; i <= last[0]; i++) {
                    found |= occupied.get(box(i, j, k));
                }
            }
        }
        return found;
    }
}
