package org.steklov.solver.precondition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.steklov.solver.model.Geography;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.step.InterfaceShares;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Layout;

/**
 * Mends the interface's matrices at the edge of a species' region, where a node may have only a sliver of a facet, or none, and may touch a
 * membrane that no facet crosses. What they lack there comes from the node's own rows of the Jacobian.
 */
final class Fringe {
    /** A diagonal that is more than so many times below the Jacobian's is raised to that share of it. */
    private static final double MOST_UNDERRATED = 2;

    private final DiscreteSystem system;
    private final List<InterfaceShares> shares;
    private final List<SparseMatrix> matrices;
    private final Layout layout;

    /** The first of the matrices must have links between nodes. */
    Fringe(DiscreteSystem system, List<InterfaceShares> shares, List<SparseMatrix> matrices) {
        this.system = system;
        this.shares = shares;
        this.matrices = matrices;
        layout = matrices.get(0).layout();
    }

    void mend() {
        BitSet mended = new BitSet();
        layout.present().stream().forEach(s -> {
            double[] pulls = sum(rows -> rows.pulls()[s]);
            matrices.forEach(matrix -> stiffen(matrix, s, pulls, mended));
        });
        addReactions(mended);
    }

    /** By node, the subdomains' sum. */
    private double[] sum(Function<InterfaceShares.Rows, double[]> part) {
        double[] sum = new double[layout.nodes()];
        for (int p = 0; p < shares.size(); p++) {
            int[] shared = system.domain().decomposition().parts().get(p).shared();
            double[] own = part.apply(shares.get(p).rows());
            for (int i = 0; i < own.length; i++) {
                sum[shared[i]] += own[i];
            }
        }
        return sum;
    }

    /**
     * A node takes what it lacks on its links, so that it still follows a smooth correction, or else on its diagonal, and is
     * noted as {@code mended}. On a curve, facets are points that stand for far more than one cell, so only a node with nothing lacks anything.
     */
    private void stiffen(SparseMatrix matrix, int species, double[] pulls, BitSet mended) {
        boolean ofPoints = system.model().dimensionOf(species) < 2;
        double[] diagonal = matrix.diagonal()[species];
        double[] lacks = new double[diagonal.length];
        Arrays.setAll(
                lacks,
                node -> ofPoints && diagonal[node] != 0
                        ? 0
                        : Math.max(0, pulls[node] / MOST_UNDERRATED - Math.abs(diagonal[node])));
        int[] ends = matrix.graph().ends();
        int[] links = IntStream.range(0, ends.length)
                .filter(slot -> lacks[ends[slot]] > 0 && matrix.offDiagonal()[species][slot] != 0)
                .toArray();
        int[] degrees = new int[layout.nodes()];
        Arrays.stream(links).forEach(slot -> degrees[ends[slot]]++);
        layout.nodesOf(species)
                .filter(node -> lacks[node] > 0 || diagonal[node] == 0)
                .forEach(mended::set);
        Arrays.stream(links).forEach(slot -> matrix.link(species, slot, lacks[ends[slot]] / degrees[ends[slot]]));
        Arrays.setAll(diagonal, node -> diagonal[node] + (degrees[node] == 0 ? MOST_UNDERRATED * lacks[node] : 0));
    }

    /** Where species of different regions meet, and where one has been mended. An equilibrium's terms are there already. */
    private void addReactions(BitSet mended) {
        Geography geography = system.model().geography();
        int own = system.model().ownSpeciesCount();
        int[] homes =
                IntStream.range(0, own).map(geography::firstAlike).distinct().toArray();
        int[] nodes = IntStream.range(0, layout.nodes())
                .filter(node -> mended.get(node) || isShared(node, homes))
                .toArray();
        Coupling coupling = matrices.get(0).coupling();
        int[] pairs = Arrays.stream(matrices.get(0).pairs(0, coupling.species()))
                .filter(pair -> Math.max(coupling.rows()[pair], coupling.columns()[pair]) < own)
                .toArray();
        double[][] reactions = Arrays.stream(pairs)
                .mapToObj(pair -> sum(rows -> rows.sums()[pair]))
                .toArray(double[][]::new);
        for (SparseMatrix matrix : matrices) {
            for (int node : nodes) {
                // One share for all the pairs keeps what an exchange conserves.
                double share = 0;
                for (int k = 0; k < pairs.length; k++) {
                    double held = Math.abs(matrix.diagonal()[pairs[k]][node] / reactions[k][node]);
                    share = held < 1 / MOST_UNDERRATED ? Math.max(share, 1 / MOST_UNDERRATED - held) : share;
                }
                for (int k = 0; k < pairs.length; k++) {
                    matrix.diagonal()[pairs[k]][node] += share * reactions[k][node];
                }
            }
        }
    }

    /** Whether a node has species of two regions. */
    private boolean isShared(int node, int[] homes) {
        int count = 0;
        for (int home : homes) {
            count += layout.has(node, home) ? 1 : 0;
        }
        return count > 1;
    }
}
