package org.steklov.solver.precondition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.steklov.solver.model.Geography;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.step.InterfaceShares;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Layout;

/**
 * Mends the interface's matrices at the edge of a species' region, where a node may have only a sliver of a facet, or none, and may touch a
 * membrane that no facet crosses. What they lack there comes from the node's own rows of the Jacobian. A node with no facet also follows the
 * nearest that has some, since a smooth correction with holes in it would be far from smooth.
 */
final class Fringe {
    /** A diagonal that is more than so many times below the Jacobian's is raised to that share of it. */
    private static final double MOST_UNDERRATED = 2;

    /** A loose unknown takes a share of its leader's correction, and gives it as much of its residual. */
    private record Tie(int loose, int leader, double share) {}

    private final List<Tie> ties = new ArrayList<>();
    private final DiscreteSystem system;
    private final List<InterfaceShares> shares;
    private final List<SparseMatrix> matrices;
    private final Layout layout;

    private Fringe(DiscreteSystem system, List<InterfaceShares> shares, List<SparseMatrix> matrices) {
        this.system = system;
        this.shares = shares;
        this.matrices = matrices;
        layout = matrices.get(0).layout();
    }

    /** The first of the matrices must have links between nodes. */
    static Ties mend(DiscreteSystem system, List<InterfaceShares> shares, List<SparseMatrix> matrices) {
        Fringe fringe = new Fringe(system, shares, matrices);
        if (!fringe.layout.isFull()) {
            BitSet loose = new BitSet();
            fringe.layout.present().stream().forEach(s -> fringe.stiffen(s, loose));
            fringe.addReactions(loose);
        }
        return new Ties(List.copyOf(fringe.ties));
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

    /** Adds the nodes at which a species has no facet to the {@code loose} ones. */
    private void stiffen(int species, BitSet loose) {
        double[] pulls = sum(rows -> rows.pulls()[species]);
        SparseMatrix first = matrices.get(0);
        int[] ends = first.graph().ends();
        int[] links = IntStream.range(0, ends.length)
                .filter(slot -> first.offDiagonal()[species][slot] != 0)
                .toArray();
        int[] degrees = new int[layout.nodes()];
        Arrays.stream(links).forEach(slot -> degrees[ends[slot]]++);
        // On a curve, facets are points, which have no links, and stand for far more than one cell.
        boolean ofPoints = system.model().dimensionOf(species) < 2;
        BitSet own = new BitSet();
        layout.nodesOf(species)
                .filter(node -> degrees[node] == 0 && (!ofPoints || first.diagonal()[species][node] == 0))
                .forEach(own::set);
        for (SparseMatrix matrix : matrices) {
            double[] diagonal = matrix.diagonal()[species];
            double[] lacks = new double[diagonal.length];
            Arrays.setAll(
                    lacks,
                    node -> ofPoints && !own.get(node)
                            ? 0
                            : Math.max(0, pulls[node] / MOST_UNDERRATED - Math.abs(diagonal[node])));
            if (Arrays.stream(links).anyMatch(slot -> matrix.offDiagonal()[species][slot] != 0)) {
                Arrays.stream(links)
                        .forEach(slot -> link(matrix, species, slot, lacks[ends[slot]] / degrees[ends[slot]]));
                own.stream().forEach(node -> diagonal[node] += lacks[node] * MOST_UNDERRATED);
            } else {
                Arrays.setAll(diagonal, node -> diagonal[node] + lacks[node] * MOST_UNDERRATED);
            }
        }
        double[] reactions = sum(rows -> rows.sums()[species]);
        IntStream.range(0, shares.size())
                .forEach(p -> tie(p, species, own, degrees, node -> pulls[node] + Math.abs(reactions[node])));
        loose.or(own);
    }

    private static void link(SparseMatrix matrix, int species, int slot, double weight) {
        for (int way : new int[] {slot, slot ^ 1}) {
            matrix.offDiagonal()[species][way] -= weight;
            matrix.diagonal()[species][matrix.graph().ends()[way]] += weight;
        }
    }

    /** Where species of different regions meet, and where one is loose. An equilibrium's terms are there already. */
    private void addReactions(BitSet loose) {
        Geography geography = system.model().geography();
        int own = system.model().ownSpeciesCount();
        int[] homes =
                IntStream.range(0, own).map(geography::firstAlike).distinct().toArray();
        int[] nodes = IntStream.range(0, layout.nodes())
                .filter(node -> loose.get(node) || isShared(node, homes))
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

    private void tie(int p, int species, BitSet loose, int[] degrees, IntToDoubleFunction diagonal) {
        Decomposition.Part part = system.domain().decomposition().parts().get(p);
        double[] pulls = shares.get(p).rows().pulls()[species];
        for (int i = 0; i < pulls.length; i++) {
            int node = part.shared()[i];
            if (pulls[i] > 0 && loose.get(node) && isFree(node, species)) {
                double share = pulls[i] / Math.max(pulls[i], diagonal.applyAsDouble(node));
                nearest(
                                part.patch(),
                                i,
                                other -> pulls[other] > 0
                                        && degrees[part.shared()[other]] > 0
                                        && isFree(part.shared()[other], species))
                        .ifPresent(other -> ties.add(new Tie(
                                layout.unknown(node, species), layout.unknown(part.shared()[other], species), share)));
            }
        }
    }

    /** Whether neither a Dirichlet value nor an equilibrium binds a species at a node. */
    private boolean isFree(int node, int species) {
        return !system.constraints().fixed().get(layout.unknown(node, species))
                && IntStream.range(system.model().ownSpeciesCount(), layout.species())
                        .noneMatch(rate -> layout.has(node, rate));
    }

    /** Among a patch's shared nodes. */
    private static OptionalInt nearest(Patch patch, int to, IntPredicate among) {
        int axes = patch.element().axes();
        OptionalInt nearest = OptionalInt.empty();
        double least = Double.POSITIVE_INFINITY;
        for (int other = 0; other < patch.sharedCount(); other++) {
            double distance = 0;
            for (int axis = 0; axis < axes; axis++) {
                distance += Math.abs(patch.points()[(patch.interior() + to) * axes + axis]
                        - patch.points()[(patch.interior() + other) * axes + axis]);
            }
            if (distance < least && among.test(other)) {
                least = distance;
                nearest = OptionalInt.of(other);
            }
        }
        return nearest;
    }

    /** What goes before and after a solve with the mended matrices. */
    static final class Ties {
        private final List<Tie> all;

        private Ties(List<Tie> all) {
            this.all = all;
        }

        /** A residual with the loose unknowns' handed to their leaders as well; the same array if there are none. */
        double[] gathered(double[] residual) {
            double[] gathered = all.isEmpty() ? residual : residual.clone();
            all.forEach(tie -> gathered[tie.leader()] += tie.share() * residual[tie.loose()]);
            return gathered;
        }

        /** Adds the leaders' corrections to the loose unknowns'. */
        void spread(double[] correction) {
            all.forEach(tie -> correction[tie.loose()] += tie.share() * correction[tie.leader()]);
        }
    }
}
