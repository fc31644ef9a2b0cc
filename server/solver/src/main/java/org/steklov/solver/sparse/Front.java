package org.steklov.solver.sparse;

import org.steklov.kernels.Kernels;

/**
 * A dense frontal matrix, by columns, within a larger array. Its first rows and columns are the pivots. Of a symmetric
 * one only the lower triangle means anything.
 */
record Front(double[] values, int origin, int stride, int size, int pivots, boolean symmetric) {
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
        for (int j = 0, column = 0; j < order; j++) {
            addColumn(update.entries(), column, places, symmetric ? j : 0, order, index(0, places[j]));
            column += symmetric ? order - j - 1 : order;
        }
    }

    private void addColumn(double[] source, int column, int[] places, int from, int to, int target) {
        for (int i = from; i < to; i++) {
            values[target + places[i]] += source[column + i];
        }
    }

    /** Adds a matrix whose nodes have places in any order. */
    void scatter(DenseMatrix term, int[] nodePlaces, int from, int width) {
        int order = term.order();
        int[] places = new int[order];
        expand(nodePlaces, from, order, width, places);
        for (int j = 0, at = 0; j < order; j++) {
            for (int i = term.symmetric() ? j : 0; i < order; i++, at++) {
                add(places[i], places[j], term.entries()[at]);
                if (term.symmetric() && i != j) {
                    add(places[j], places[i], term.entries()[at]);
                }
            }
        }
    }

    /** Copies out what the elimination left. */
    void packUpdate(DenseMatrix update) {
        for (int j = pivots, at = 0; j < size; j++) {
            int top = symmetric ? j : pivots;
            System.arraycopy(values, index(top, j), update.entries(), at, size - top);
            at += size - top;
        }
    }

    /** Copies out the pivot columns, from the diagonal down. */
    void packLower(double[] factor, int from) {
        for (int j = 0, at = from; j < pivots; at += size - j, j++) {
            System.arraycopy(values, index(j, j), factor, at, size - j);
        }
    }

    /** Copies out the pivot rows, from the diagonal on. */
    void packUpper(double[] factor, int from) {
        for (int i = 0, at = from; i < pivots; i++) {
            for (int j = i; j < size; j++) {
                factor[at++] = values[index(i, j)];
            }
        }
    }
}
