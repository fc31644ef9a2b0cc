package org.steklov.solver.sparse;

import org.steklov.kernels.Kernels;

/**
 * A dense frontal matrix, by columns, within a larger array. Its first rows and columns are the pivots. Of a symmetric
 * one only the lower triangle means anything.
 */
record Front(double[] values, int origin, int stride, int size, int pivots, boolean symmetric) {

    /** Columns that are a multiple of this many doubles apart share few cache sets. */
    private static final int CRITICAL_STRIDE = 64;

    /** Room for the kernels' padding, in a stride that does not map every column to the same cache sets. */
    static int stride(int size) {
        int stride = (size + 2 * Kernels.PADDING - 1) / Kernels.PADDING * Kernels.PADDING;
        return stride % CRITICAL_STRIDE == 0 ? stride + Kernels.PADDING : stride;
    }

    int index(int row, int column) {
        return origin + row + column * stride;
    }

    /** The first index after this front. */
    int end() {
        return origin + size * stride;
    }

    void add(int row, int column, double value) {
        values[index(row, column)] += value;
    }

    /** A negative row or column is that of a species where it does not live. */
    void addIfPresent(int row, int column, double value) {
        if (row >= 0 && column >= 0) {
            add(row, column, value);
        }
    }

    /** Spells out the places of nodes as places of unknowns. */
    static void expand(int[] nodePlaces, int from, int unknowns, int width, int[] places) {
        for (int s = 0; s < width; s++) {
            for (int i = s, node = from; i < unknowns; i += width, node++) {
                places[i] = nodePlaces[node] * width + s;
            }
        }
    }

    /** Adds what a child's elimination left, at ascending places. */
    void extendAdd(Front child, int[] places) {
        int order = child.size - child.pivots;
        for (int j = 0; j < order; j++) {
            addColumn(
                    child.values,
                    child.index(child.pivots, child.pivots + j),
                    places,
                    symmetric ? j : 0,
                    order,
                    index(0, places[j]));
        }
    }

    /** Likewise, for a child of another task. */
    void extendAdd(DenseMatrix update, int[] places) {
        int order = update.order();
        double[] column = new double[order];
        for (int j = 0; j < order; j++) {
            update.readColumn(j, column);
            addColumn(column, 0, places, symmetric ? j : 0, order, index(0, places[j]));
        }
    }

    private void addColumn(double[] source, int column, int[] places, int from, int to, int target) {
        for (int i = from; i < to; i++) {
            values[target + places[i]] += source[column + i];
        }
    }

    /** Adds a matrix whose rows have places in any order. */
    void scatter(DenseMatrix term, int[] places) {
        int order = term.order();
        double[] column = new double[order];
        for (int j = 0; j < order; j++) {
            term.readColumn(j, column);
            addColumn(column, 0, places, term.symmetric() ? j : 0, order, index(0, places[j]));
            for (int i = j + 1; term.symmetric() && i < order; i++) {
                add(places[j], places[i], column[i]);
            }
        }
    }

    /** Copies out what the elimination left. */
    void packUpdate(DenseMatrix update) {
        for (int j = pivots; j < size; j++) {
            update.writeColumn(j - pivots, values, index(pivots, j));
        }
    }
}
