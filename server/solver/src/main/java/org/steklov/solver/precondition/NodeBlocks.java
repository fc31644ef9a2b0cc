package org.steklov.solver.precondition;

import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.vector.Layout;

/** The inverse of a matrix that couples species but not nodes. */
final class NodeBlocks {
    private final Layout layout;

    /** By node, where its block starts. It has a row and a column for each species that lives there. */
    private final int[] starts;

    /** By node, then row, then column. */
    private final double[] inverses;

    private boolean definite;

    NodeBlocks(SparseMatrix matrix) {
        Coupling coupling = matrix.coupling();
        layout = matrix.layout();
        starts = new int[matrix.graph().nodes() + 1];
        for (int node = 0; node + 1 < starts.length; node++) {
            starts[node + 1] = Math.addExact(starts[node], width(node) * width(node));
        }
        inverses = new double[starts[starts.length - 1]];
        definite = matrix.isSymmetric(0, coupling.species());
        int[] pairs = matrix.pairs(0, coupling.species());
        for (int node = 0; node + 1 < starts.length; node++) {
            for (int pair : pairs) {
                int row = layout.unknown(node, coupling.rows()[pair]);
                int column = layout.unknown(node, coupling.columns()[pair]);
                if (row != Layout.ABSENT && column != Layout.ABSENT) {
                    int first = layout.start(node);
                    inverses[starts[node] + (row - first) * width(node) + column - first] =
                            matrix.diagonal()[pair][node];
                }
            }
            invert(starts[node], width(node));
        }
    }

    private int width(int node) {
        return layout.start(node + 1) - layout.start(node);
    }

    /** Gauss-Jordan in place. Diffusion dominates these blocks, so there is no search for pivots. */
    private void invert(int at, int width) {
        for (int k = 0; k < width; k++) {
            int pivotRow = at + k * width;
            definite &= inverses[pivotRow + k] > 0;
            double reciprocal = inverses[pivotRow + k] == 0 ? 0 : 1 / inverses[pivotRow + k];
            inverses[pivotRow + k] = 1;
            for (int j = 0; j < width; j++) {
                inverses[pivotRow + j] *= reciprocal;
            }
            for (int row = at; row < at + width * width; row += width) {
                double factor = inverses[row + k];
                if (row != pivotRow && factor != 0) {
                    inverses[row + k] = 0;
                    for (int j = 0; j < width; j++) {
                        inverses[row + j] -= factor * inverses[pivotRow + j];
                    }
                }
            }
        }
    }

    boolean isDefinite() {
        return definite;
    }

    /** {@code z = B^-1 r} at a range of nodes. */
    void apply(double[] r, double[] z, int from, int to) {
        for (int node = from; node < to; node++) {
            int first = layout.start(node);
            int width = width(node);
            for (int row = 0; row < width; row++) {
                double sum = 0;
                for (int column = 0; column < width; column++) {
                    sum += inverses[starts[node] + row * width + column] * r[first + column];
                }
                z[first + row] = sum;
            }
        }
    }
}
