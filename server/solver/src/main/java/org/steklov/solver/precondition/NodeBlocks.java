package org.steklov.solver.precondition;

import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;

/** The inverse of a matrix that couples species but not nodes. */
final class NodeBlocks {
    private final Layout layout;
    private final int species;

    /** By node, then row, then column. */
    private final double[] inverses;

    private boolean definite;

    NodeBlocks(SparseMatrix matrix) {
        Coupling coupling = matrix.coupling();
        layout = matrix.layout();
        species = coupling.species();
        inverses = new double[Math.multiplyExact(matrix.graph().nodes(), species * species)];
        definite = matrix.isSymmetric(0, species);
        int[] pairs = matrix.pairs(0, species);
        for (int node = 0, at = 0; at < inverses.length; node++, at += species * species) {
            for (int pair : pairs) {
                int row = coupling.rows()[pair];
                int column = coupling.columns()[pair];
                if (layout.has(node, row) && layout.has(node, column)) {
                    inverses[at + row * species + column] = matrix.diagonal()[pair][node];
                }
            }
            for (int s = 0; s < species; s++) {
                inverses[at + s * species + s] += layout.has(node, s) ? 0 : 1;
            }
            invert(at);
        }
    }

    /** Gauss-Jordan in place. Diffusion dominates these blocks, so there is no search for pivots. */
    private void invert(int at) {
        for (int k = 0; k < species; k++) {
            int pivotRow = at + k * species;
            definite &= inverses[pivotRow + k] > 0;
            double reciprocal = inverses[pivotRow + k] == 0 ? 0 : 1 / inverses[pivotRow + k];
            inverses[pivotRow + k] = 1;
            for (int j = 0; j < species; j++) {
                inverses[pivotRow + j] *= reciprocal;
            }
            for (int row = at; row < at + species * species; row += species) {
                double factor = inverses[row + k];
                if (row != pivotRow && factor != 0) {
                    inverses[row + k] = 0;
                    for (int j = 0; j < species; j++) {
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
        Fields given = new Fields(layout, r);
        Fields result = new Fields(layout, z);
        for (int node = from; node < to; node++) {
            for (int row = 0; row < species; row++) {
                int first = (node * species + row) * species;
                double sum = 0;
                for (int s = 0; s < species; s++) {
                    sum += inverses[first + s] * given.at(node, s);
                }
                result.set(node, row, sum);
            }
        }
    }
}
