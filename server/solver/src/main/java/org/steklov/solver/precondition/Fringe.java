package org.steklov.solver.precondition;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.solver.model.Model;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.vector.Layout;

/**
 * Mends the interface's matrices at the edge of a species' region, where a node may have only a sliver of a facet, or none, and may touch a
 * membrane that no facet crosses. What they lack there comes from the node's own rows of the Jacobian.
 */
final class Fringe {
    /** A diagonal that is more than so many times below the Jacobian's is raised to that share of it. */
    private static final double MOST_UNDERRATED = 2;

    /**
     * Where a model's species live.
     *
     * @param onCurves those that live in one dimension or none
     * @param homes one species of each region
     * @param ownSpecies how many species are no rates of equilibria
     */
    record Habitats(BitSet onCurves, int[] homes, int ownSpecies) implements Serializable {
        static Habitats of(Model model) {
            BitSet onCurves = new BitSet();
            IntStream.range(0, model.speciesCount())
                    .filter(s -> model.dimensionOf(s) < 2)
                    .forEach(onCurves::set);
            int own = model.ownSpeciesCount();
            return new Habitats(
                    onCurves,
                    IntStream.range(0, own)
                            .map(model.geography()::firstAlike)
                            .distinct()
                            .toArray(),
                    own);
        }
    }

    private final Habitats habitats;
    private final ProvinceSum province;
    private final List<SparseMatrix> matrices;
    private final Layout layout;

    /** The first of the matrices must have links between nodes. */
    Fringe(Habitats habitats, ProvinceSum province, List<SparseMatrix> matrices) {
        this.habitats = habitats;
        this.province = province;
        this.matrices = matrices;
        layout = matrices.get(0).layout();
    }

    void mend() {
        BitSet mended = new BitSet();
        layout.present().stream().forEach(s -> {
            double[] pulls = province.sum(rows -> rows.pulls()[s]);
            matrices.forEach(matrix -> stiffen(matrix, s, pulls, mended));
        });
        addReactions(mended);
    }

    /**
     * A node takes what it lacks on its links, so that it still follows a smooth correction, or else on its diagonal, and is
     * noted as {@code mended}. On a curve, facets are points that stand for far more than one cell, so only a node with nothing lacks anything.
     */
    private void stiffen(SparseMatrix matrix, int species, double[] pulls, BitSet mended) {
        boolean ofPoints = habitats.onCurves().get(species);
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
                .filter(node -> province.isOwn(node) && (lacks[node] > 0 || diagonal[node] == 0))
                .forEach(mended::set);
        Arrays.stream(links).forEach(slot -> matrix.link(species, slot, lacks[ends[slot]] / degrees[ends[slot]]));
        Arrays.setAll(diagonal, node -> diagonal[node] + (degrees[node] == 0 ? MOST_UNDERRATED * lacks[node] : 0));
    }

    /** Where species of different regions meet, and where one has been mended. An equilibrium's terms are there already. */
    private void addReactions(BitSet mended) {
        int own = habitats.ownSpecies();
        int[] nodes = IntStream.range(0, layout.nodes())
                .filter(node -> mended.get(node) || (province.isOwn(node) && isShared(node)))
                .toArray();
        Coupling coupling = matrices.get(0).coupling();
        int[] pairs = Arrays.stream(matrices.get(0).pairs(0, coupling.species()))
                .filter(pair -> Math.max(coupling.rows()[pair], coupling.columns()[pair]) < own)
                .toArray();
        double[][] reactions = Arrays.stream(pairs)
                .mapToObj(pair -> province.sum(rows -> rows.sums()[pair]))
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
    private boolean isShared(int node) {
        int count = 0;
        for (int home : habitats.homes()) {
            count += layout.has(node, home) ? 1 : 0;
        }
        return count > 1;
    }
}
