package org.steklov.solver.sparse;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.steklov.solver.vector.Layout;

/**
 * A matrix on a graph, with a scalar matrix for each coupled pair of species. The layout is that of the vectors
 * that it multiplies. A pair has no arrays if one of its species is nowhere in the layout, and zeros wherever one does not live.
 *
 * @param diagonal by pair, then node
 * @param offDiagonal by pair, then {@linkplain Graph slot}
 */
public record SparseMatrix(Graph graph, Layout layout, Coupling coupling, double[][] diagonal, double[][] offDiagonal)
        implements Serializable {

    /** Mirrored entries that agree to this were only summed in another order. */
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

    public SparseMatrix(Graph graph, Layout layout, Coupling coupling) {
        this(
                graph,
                layout,
                coupling,
                zeros(layout, coupling, graph.nodes()),
                zeros(layout, coupling, graph.ends().length));
    }

    private static double[][] zeros(Layout layout, Coupling coupling, int length) {
        BitSet present = layout.present();
        double[][] zeros = new double[coupling.pairs()][];
        Arrays.setAll(
                zeros,
                pair -> new double
                        [layout.isFull()
                                        || (present.get(coupling.rows()[pair]) && present.get(coupling.columns()[pair]))
                                ? length
                                : 0]);
        return zeros;
    }

    /** The same matrix on a graph that has more edges after its own. */
    public SparseMatrix on(Graph larger) {
        double[][] longer = new double[offDiagonal.length][];
        Arrays.setAll(longer, pair -> Arrays.copyOf(offDiagonal[pair], holds(pair) ? larger.ends().length : 0));
        return new SparseMatrix(larger, layout, coupling, diagonal, longer);
    }

    /** Whether a pair has arrays. */
    public boolean holds(int pair) {
        return diagonal[pair].length == graph.nodes();
    }

    /** Adds a conductance between the two ends of a slot. */
    public void link(int pair, int slot, double conductance) {
        for (int way : new int[] {slot, slot ^ 1}) {
            offDiagonal[pair][way] -= conductance;
            diagonal[pair][graph.ends()[way]] += conductance;
        }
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
            if (!holds(pair)) {
                continue;
            }
            if (!layout.isUniform()) {
                multiplyWherePresent(product, pair, x, y);
                continue;
            }
            switch (product) {
                case PLAIN, OWN -> multiply(pair, 0, row, column, x, y);
                case TRANSPOSED -> multiply(pair, 1, column, row, x, y);
                case ABSOLUTE -> multiplyMagnitudes(pair, row, column, x, y);
            }
        }
    }

    /** An entry that is not 0 has both its unknowns, so those need no test. */
    private void multiplyWherePresent(Product product, int pair, double[] x, double[] y) {
        int flip = product == Product.TRANSPOSED ? 1 : 0;
        int to = flip == 0 ? coupling.rows()[pair] : coupling.columns()[pair];
        int from = flip == 0 ? coupling.columns()[pair] : coupling.rows()[pair];
        boolean absolute = product == Product.ABSOLUTE;
        int[] ends = graph.ends();
        double[] own = diagonal[pair];
        double[] others = offDiagonal[pair];
        for (int node = 0; node < own.length; node++) {
            if (own[node] != 0) {
                double term = own[node] * x[layout.unknown(node, from)];
                y[layout.unknown(node, to)] += absolute ? Math.abs(term) : term;
            }
        }
        for (int slot = 0; slot < others.length; slot++) {
            if (others[slot ^ flip] != 0) {
                double term = others[slot ^ flip] * x[layout.unknown(ends[slot ^ 1], from)];
                y[layout.unknown(ends[slot], to)] += absolute ? Math.abs(term) : term;
            }
        }
    }

    private void multiply(int pair, int flip, int to, int from, double[] x, double[] y) {
        int[] ends = graph.ends();
        double[] own = diagonal[pair];
        double[] others = offDiagonal[pair];
        int row = layout.unknown(0, to);
        int column = layout.unknown(0, from);
        int width = layout.start(1);
        for (int node = 0; node < own.length; node++) {
            y[node * width + row] += own[node] * x[node * width + column];
        }
        for (int slot = 0; slot < ends.length; slot += 2) {
            int low = ends[slot] * width;
            int high = ends[slot + 1] * width;
            y[low + row] += others[slot + flip] * x[high + column];
            y[high + row] += others[slot + 1 - flip] * x[low + column];
        }
    }

    private void multiplyMagnitudes(int pair, int to, int from, double[] x, double[] y) {
        int[] ends = graph.ends();
        for (int node = 0; node < graph.nodes(); node++) {
            y[layout.unknown(node, to)] += Math.abs(diagonal[pair][node] * x[layout.unknown(node, from)]);
        }
        for (int slot = 0; slot < ends.length; slot++) {
            y[layout.unknown(ends[slot], to)] +=
                    Math.abs(offDiagonal[pair][slot] * x[layout.unknown(ends[slot ^ 1], from)]);
        }
    }

    /** Adds the sum of the magnitudes in each row, without the coupling between species. */
    public void addRowSizes(double[] y) {
        int[] ends = graph.ends();
        for (int s = 0; s < layout.species(); s++) {
            double[] others = offDiagonal[s];
            for (int node = 0; node < diagonal[s].length; node++) {
                if (layout.has(node, s)) {
                    y[layout.unknown(node, s)] += Math.abs(diagonal[s][node]);
                }
            }
            for (int slot = 0; slot < others.length; slot++) {
                if (layout.has(ends[slot], s)) {
                    y[layout.unknown(ends[slot], s)] += Math.abs(others[slot]);
                }
            }
        }
    }

    /** Makes the rows and columns of these unknowns those of the identity. */
    public void fix(BitSet unknowns) {
        if (unknowns.isEmpty()) {
            return;
        }
        int[] ends = graph.ends();
        boolean[][] fixed = new boolean[layout.species()][graph.nodes()];
        unknowns.stream().forEach(unknown -> fixed[layout.speciesOf(unknown)][layout.nodeOf(unknown)] = true);
        for (int pair : pairs(0, coupling.species())) {
            int row = coupling.rows()[pair];
            int column = coupling.columns()[pair];
            for (int node = 0; node < graph.nodes(); node++) {
                if (fixed[row][node] || fixed[column][node]) {
                    diagonal[pair][node] = row == column ? 1 : 0;
                }
            }
            for (int slot = 0; slot < ends.length; slot++) {
                if (fixed[row][ends[slot]] || fixed[column][ends[slot ^ 1]]) {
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

    /** A diagonal of 0 may only be another's to add, so it is no scale. */
    private static boolean differ(double a, double b, double rowScale, double columnScale) {
        double least = Math.min(Math.abs(rowScale), Math.abs(columnScale));
        double scale = least > 0 ? least : Math.abs(rowScale + columnScale);
        return Math.abs(a - b) > ROUNDING * (Math.abs(a) + scale);
    }

    /** The pairs that it holds within a block, which is one species or all. */
    public int[] pairs(int first, int width) {
        return (width == 1 ? IntStream.of(first) : IntStream.range(0, coupling.pairs()))
                .filter(this::holds)
                .toArray();
    }
}
