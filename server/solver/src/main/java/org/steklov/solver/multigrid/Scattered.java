package org.steklov.solver.multigrid;

import java.util.Arrays;

/** A few entries of a matrix, each with its row and column. */
record Scattered(int[] rows, int[] columns, double[] values) {
    static Scattered of(Links links, int firstRow) {
        int[] rows = new int[links.columns().length];
        for (int row = 0; row + 1 < links.starts().length; row++) {
            Arrays.fill(rows, links.starts()[row], links.starts()[row + 1], firstRow + row);
        }
        return new Scattered(rows, links.columns(), links.values());
    }

    /** {@code y += factor A x}. */
    void addProduct(double factor, double[] x, double[] y) {
        for (int i = 0; i < rows.length; i++) {
            y[rows[i]] += factor * values[i] * x[columns[i]];
        }
    }

    void emit(Source.Sink sink) {
        for (int i = 0; i < rows.length; i++) {
            sink.add(rows[i], columns[i], values[i]);
        }
    }
}
