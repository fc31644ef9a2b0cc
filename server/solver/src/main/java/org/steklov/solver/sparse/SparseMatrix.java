package org.steklov.solver.sparse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A matrix on a graph, with a scalar matrix for each coupled pair of species. Unknown {@code node * species + s} is
 * species {@code s} at a node.
 *
 * @param diagonal by pair, then node
 * @param offDiagonal by pair, then {@linkplain Graph slot}
 */
public record SparseMatrix(Graph graph, Coupling coupling, double[][] diagonal, double[][] offDiagonal) {
    private static final double ROUNDING = 1e-14;

    /** The ways to apply a matrix. */
    public enum Product {
        PLAIN,
        TRANSPOSED,
        /** With the magnitudes of both matrix and vector. */
        ABSOLUTE,
        /** Without the coupling between species. */
        OWN
    }

    public SparseMatrix(Graph graph, Coupling coupling) {
        this(
                graph,
                coupling,
                new double[coupling.pairs()][graph.nodes()],
                new double[coupling.pairs()][graph.ends().length]);
    }

    public void clear() {
        for (int pair = 0; pair < diagonal.length; pair++) {
            Arrays.fill(diagonal[pair], 0);
            Arrays.fill(offDiagonal[pair], 0);
        }
    }

    /** Adds the product with {@code x} to {@code y}. */
    public void multiply(Product product, double[] x, double[] y) {
        for (int pair = 0; pair < (product == Product.OWN ? coupling.species() : coupling.pairs()); pair++) {
            int row = coupling.rows()[pair];
            int column = coupling.columns()[pair];
            switch (product) {
                case PLAIN, OWN -> multiply(pair, 0, row, column, x, y);
                case TRANSPOSED -> multiply(pair, 1, column, row, x, y);
                case ABSOLUTE -> multiplyMagnitudes(pair, row, column, x, y);
            }
        }
    }

    private void multiply(int pair, int flip, int to, int from, double[] x, double[] y) {
        int species = coupling.species();
        int[] ends = graph.ends();
        double[] own = diagonal[pair];
        double[] others = offDiagonal[pair];
        for (int node = 0; node < own.length; node++) {
            y[node * species + to] += own[node] * x[node * species + from];
        }
        for (int slot = 0; slot < ends.length; slot += 2) {
            int low = ends[slot] * species;
            int high = ends[slot + 1] * species;
            y[low + to] += others[slot + flip] * x[high + from];
            y[high + to] += others[slot + 1 - flip] * x[low + from];
        }
    }

    private void multiplyMagnitudes(int pair, int to, int from, double[] x, double[] y) {
        int species = coupling.species();
        int[] ends = graph.ends();
        for (int node = 0; node < graph.nodes(); node++) {
            y[node * species + to] += Math.abs(diagonal[pair][node] * x[node * species + from]);
        }
        for (int slot = 0; slot < ends.length; slot++) {
            y[ends[slot] * species + to] += Math.abs(offDiagonal[pair][slot] * x[ends[slot ^ 1] * species + from]);
        }
    }

    /** Adds the sum of the magnitudes in each row, without the coupling between species. */
    public void addRowSizes(double[] y) {
        int species = coupling.species();
        int[] ends = graph.ends();
        for (int s = 0; s < species; s++) {
            double[] others = offDiagonal[s];
            for (int node = 0; node < graph.nodes(); node++) {
                y[node * species + s] += Math.abs(diagonal[s][node]);
            }
            for (int slot = 0; slot < ends.length; slot++) {
                y[ends[slot] * species + s] += Math.abs(others[slot]);
            }
        }
    }

    /** Makes the rows and columns of these unknowns those of the identity. */
    public void fix(BitSet unknowns) {
        if (unknowns.isEmpty()) {
            return;
        }
        int species = coupling.species();
        int[] ends = graph.ends();
        for (int pair = 0; pair < coupling.pairs(); pair++) {
            int row = coupling.rows()[pair];
            int column = coupling.columns()[pair];
            for (int node = 0; node < graph.nodes(); node++) {
                if (unknowns.get(node * species + row) || unknowns.get(node * species + column)) {
                    diagonal[pair][node] = row == column ? 1 : 0;
                }
            }
            for (int slot = 0; slot < ends.length; slot++) {
                if (unknowns.get(ends[slot] * species + row) || unknowns.get(ends[slot ^ 1] * species + column)) {
                    offDiagonal[pair][slot] = 0;
                }
            }
        }
    }

    /** Whether the block of {@code width} species from {@code first} is symmetric, but for rounding. */
    public boolean isSymmetric(int first, int width) {
        int[] ends = graph.ends();
        for (int pair : pairs(first, width)) {
            int row = coupling.rows()[pair];
            int column = coupling.columns()[pair];
            int mirror = coupling.pair(/* row= */ column, /* column= */ row);
            if (mirror < 0) {
                return false;
            }
            for (int node = 0; mirror > pair && node < graph.nodes(); node++) {
                if (differ(diagonal[pair][node], diagonal[mirror][node], 0, 0)) {
                    return false;
                }
            }
            for (int slot = 0; mirror >= pair && slot < ends.length; slot += mirror == pair ? 2 : 1) {
                double entry = offDiagonal[pair][slot];
                double mirrored = offDiagonal[mirror][slot ^ 1];
                if (entry != mirrored
                        && differ(entry, mirrored, diagonal[pair][ends[slot]], diagonal[pair][ends[slot ^ 1]])) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean differ(double a, double b, double rowScale, double columnScale) {
        return Math.abs(a - b) > ROUNDING * (Math.abs(a) + Math.min(Math.abs(rowScale), Math.abs(columnScale)));
    }

    /** The pairs within a block, which is one species or all. */
    int[] pairs(int first, int width) {
        return width == 1
                ? new int[] {first}
                : IntStream.range(0, coupling.pairs()).toArray();
    }
}
