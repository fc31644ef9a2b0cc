package org.steklov.solver.sparse;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Nested dissection by planes. A node separates the two sides of a plane if it lies before it and has a neighbour
 * beyond it, so each node's farthest reach along each axis is all that need be known of the graph. One sweep over bins
 * then prices every plane along an axis.
 */
final class Dissection {

    /** Each bin is one plane to price; more than this would hardly find a smaller separator. */
    private static final int MOST_BINS = 32;

    /** A small set has few planes that differ, so it gets this many bins, and one more for each so many nodes. */
    private static final int FEWEST_BINS = 6;

    private static final int NODES_A_BIN = 8;

    /** The bins reach this share of one beyond the last node, which so falls inside them. */
    private static final double OVERHANG = 0.01;

    /** A separator counts as so many nodes more, so that among empty ones the most even cut wins. */
    private static final double TIE_BREAK = 0.5;

    private final int dimension;
    private final double[] points;
    private final double[] reach;
    private final int leafSize;
    private final int[] order;
    private final int[] spare;
    private final IntArrayList ends = new IntArrayList();
    private final IntArrayList firstDescendants = new IntArrayList();
    private final int[] entering = new int[MOST_BINS + 1];
    private final int[] leaving = new int[MOST_BINS + 1];

    /** The plane before one of the equal bins along an axis. */
    private record Cut(int axis, double origin, double binsPerLength, int bin, double cost) {
        boolean isBefore(double coordinate) {
            return (int) ((coordinate - origin) * binsPerLength) < bin;
        }
    }

    private Dissection(Graph graph, double[] points, int dimension, int eliminated, int leafSize) {
        this.dimension = dimension;
        this.points = points;
        this.leafSize = leafSize;
        order = new int[graph.nodes()];
        Arrays.setAll(order, node -> node);
        spare = new int[eliminated];
        reach = Arrays.copyOf(points, eliminated * dimension);
        int[] edges = graph.ends();
        for (int slot = 0; slot < edges.length; slot += 2) {
            if (edges[slot + 1] < eliminated) {
                for (int axis = 0; axis < dimension; axis++) {
                    int low = edges[slot] * dimension + axis;
                    int high = edges[slot + 1] * dimension + axis;
                    reach[low] = Math.max(reach[low], points[high]);
                    reach[high] = Math.max(reach[high], points[low]);
                }
            }
        }
    }

    /** Orders the first {@code eliminated} nodes; the rest follow as they are. */
    static Ordering of(Graph graph, double[] points, int dimension, int eliminated, int leafSize) {
        Dissection dissection = new Dissection(graph, points, dimension, eliminated, leafSize);
        dissection.dissect(0, eliminated);
        return new Ordering(dissection.order, dissection.ends.toArray(), dissection.firstDescendants.toArray());
    }

    private void dissect(int from, int to) {
        int first = ends.size();
        Cut cut = null;
        for (int axis = 0; axis < dimension && to - from > leafSize; axis++) {
            cut = cheaper(cut, axis, from, to);
        }
        if (cut != null) {
            int before = from;
            int beyond = 0;
            int separators = spare.length;
            for (int i = from; i < to; i++) {
                int at = order[i] * dimension + cut.axis();
                if (!cut.isBefore(points[at])) {
                    spare[beyond++] = order[i];
                } else if (cut.isBefore(reach[at])) {
                    order[before++] = order[i];
                } else {
                    spare[--separators] = order[i];
                }
            }
            System.arraycopy(spare, 0, order, before, beyond);
            System.arraycopy(spare, separators, order, before + beyond, spare.length - separators);
            dissect(from, before);
            dissect(before, before + beyond);
        }
        ends.add(to);
        firstDescendants.add(first);
    }

    /** The best cut along an axis, if it beats the one so far. */
    private @Nullable Cut cheaper(@Nullable Cut best, int axis, int from, int to) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            double coordinate = points[order[i] * dimension + axis];
            if (coordinate < low) {
                low = coordinate;
            }
            if (coordinate > high) {
                high = coordinate;
            }
        }
        if (low == high) {
            return best;
        }
        int bins = Math.min(MOST_BINS, FEWEST_BINS + (to - from) / NODES_A_BIN);
        double binsPerLength = (bins - OVERHANG) / (high - low);
        Arrays.fill(entering, 0);
        Arrays.fill(leaving, 0);
        for (int i = from; i < to; i++) {
            int at = order[i] * dimension + axis;
            entering[(int) ((points[at] - low) * binsPerLength)]++;
            leaving[Math.min(bins, (int) ((reach[at] - low) * binsPerLength))]++;
        }
        double least = best == null ? Double.POSITIVE_INFINITY : best.cost();
        int chosen = 0;
        for (int bin = 1, notBeyond = 0, before = 0; bin < bins; bin++) {
            notBeyond += entering[bin - 1];
            before += leaving[bin - 1];
            double cost = (notBeyond - before + TIE_BREAK) / ((double) before * (to - from - notBeyond));
            if (cost < least) {
                least = cost;
                chosen = bin;
            }
        }
        return chosen == 0 ? best : new Cut(axis, low, binsPerLength, chosen, least);
    }
}
