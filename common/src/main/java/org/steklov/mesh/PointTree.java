package org.steklov.mesh;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** A k-d tree of points. Node k has the children 2k + 1 and 2k + 2, which halve its run of the points. */
public final class PointTree {
    static final int LEAF = 8;

    private final double[] points;
    private final int dimension;
    private final int[] order;
    /** For each node and axis, the least coordinate of its points and then the largest. */
    private final double[] boxes;

    public PointTree(double[] points, int dimension) {
        this.points = points;
        this.dimension = dimension;
        order = new int[points.length / dimension];
        Arrays.setAll(order, i -> i);
        boxes = new double[2 * dimension * nodesFor(order.length)];
        build(0, 0, order.length);
    }

    static int nodesFor(int count) {
        return 4 * Integer.highestOneBit(count / LEAF + 1);
    }

    /** The points' indices, in which each node has a run. */
    int[] order() {
        return order;
    }

    private void build(int node, int from, int to) {
        int longest = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                least = Math.min(least, coordinate(i, axis));
                most = Math.max(most, coordinate(i, axis));
            }
            boxes[2 * (node * dimension + axis)] = least;
            boxes[2 * (node * dimension + axis) + 1] = most;
            if (most - least > most(node, longest) - least(node, longest)) {
                longest = axis;
            }
        }
        if (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            select(from, to - 1, middle, longest);
            build(2 * node + 1, from, middle);
            build(2 * node + 2, middle, to);
        }
    }

    /** Hoare's selection: no point before {@code rank} is then further along the axis than one after it. */
    private void select(int first, int last, int rank, int axis) {
        while (first < last) {
            double pivot = coordinate(rank, axis);
            int up = first;
            int down = last;
            while (up <= down) {
                while (coordinate(up, axis) < pivot) {
                    up++;
                }
                while (coordinate(down, axis) > pivot) {
                    down--;
                }
                if (up <= down) {
                    int moved = order[up];
                    order[up++] = order[down];
                    order[down--] = moved;
                }
            }
            first = down < rank ? up : first;
            last = up > rank ? down : last;
        }
    }

    /** Gives the index of each point in a box. */
    public void forEachWithin(double[] low, double[] high, IntConsumer found) {
        visit(0, 0, order.length, low, high, found);
    }

    private void visit(int node, int from, int to, double[] low, double[] high, IntConsumer found) {
        for (int axis = 0; axis < dimension; axis++) {
            if (most(node, axis) < low[axis] || least(node, axis) > high[axis]) {
                return;
            }
        }
        if (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            visit(2 * node + 1, from, middle, low, high, found);
            visit(2 * node + 2, middle, to, low, high, found);
            return;
        }
        for (int i = from; i < to; i++) {
            if (isWithin(i, low, high)) {
                found.accept(order[i]);
            }
        }
    }

    private boolean isWithin(int place, double[] low, double[] high) {
        for (int axis = 0; axis < dimension; axis++) {
            if (coordinate(place, axis) < low[axis] || coordinate(place, axis) > high[axis]) {
                return false;
            }
        }
        return true;
    }

    private double coordinate(int place, int axis) {
        return points[order[place] * dimension + axis];
    }

    private double least(int node, int axis) {
        return boxes[2 * (node * dimension + axis)];
    }

    private double most(int node, int axis) {
        return boxes[2 * (node * dimension + axis) + 1];
    }
}
