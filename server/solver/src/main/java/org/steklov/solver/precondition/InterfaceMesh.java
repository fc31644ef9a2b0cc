package org.steklov.solver.precondition;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steklov.mesh.EdgeTable;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.sparse.Block;
import org.steklov.solver.sparse.Factor;
import org.steklov.solver.sparse.Graph;
import org.steklov.solver.sparse.Shaped;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.sparse.SparsePlan;
import org.steklov.solver.step.InterfaceNorms;
import org.steklov.solver.step.InterfaceShares;
import org.steklov.solver.step.Step;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.State;

/** The graph of the interface, on which the subdomains' shares of sparse matrices are summed and factored. */
final class InterfaceMesh {
    /** Up to so many nodes, one dense front is quicker than dissecting further. */
    private static final int LEAF_NODES = 16;

    /** In place of the slot of an edge between the two sides of a periodic seam, which are one node. */
    private static final int LOOP = -1;

    private final Domain domain;
    private final double[] points;

    /** All that the shares have ever had. */
    private final EdgeTable edges;

    private Graph graph;
    private @Nullable SparsePlan plan;

    InterfaceMesh(Domain domain) {
        this.domain = domain;
        int nodes = domain.decomposition().interfaceNodes();
        int axes = domain.decomposition().space().axes();
        points = new double[nodes * axes];
        // In order, since the two sides of a seam put a node in different places.
        for (Part part : domain.decomposition().parts()) {
            for (int i = 0; i < part.shared().length; i++) {
                System.arraycopy(
                        part.patch().points(),
                        (part.patch().interior() + i) * axes,
                        points,
                        part.shared()[i] * axes,
                        axes);
            }
        }
        edges = new EdgeTable(nodes, 2 * (domain.decomposition().space().dimension() - 1) * nodes);
        graph = new Graph(nodes, new int[0]);
    }

    /**
     * The matrices of which a step makes the shares, with the Dirichlet nodes fixed. A new edge changes their graph.
     *
     * @param ofFacets so many of them, the first, were made of the facets
     */
    List<SparseMatrix> assemble(
            DiscreteSystem system, State state, Step<LocalState, InterfaceShares> step, int ofFacets) {
        List<InterfaceShares> shares = system.inspect(step, state);
        List<Part> parts = domain.decomposition().parts();
        int[][] slots = new int[parts.size()][];
        Arrays.setAll(
                slots,
                p -> slotsOf(
                        shares.get(p).matrices().get(0).graph(), parts.get(p).shared()));
        if (plan == null || 2 * edges.size() > graph.ends().length) {
            graph = new Graph(graph.nodes(), edges.ends());
            plan = new SparsePlan(graph, points, domain.decomposition().space().axes(), graph.nodes(), LEAF_NODES);
        }
        Layout layout = domain.unknowns().interfaceLayout();
        List<SparseMatrix> first = shares.get(0).matrices();
        List<SparseMatrix> matrices = domain.work().map(first.size(), index -> {
            SparseMatrix sum = new SparseMatrix(graph, layout, first.get(index).coupling());
            for (int p = 0; p < parts.size(); p++) {
                add(shares.get(p).matrices().get(index), parts.get(p).shared(), slots[p], sum);
            }
            return sum;
        });
        if (!layout.isFull()) {
            new Fringe(system, shares, matrices.subList(0, ofFacets)).mend();
        }
        BitSet fixed = system.constraints().fixed().get(0, layout.size());
        domain.work().forEach(matrices.size(), index -> matrices.get(index).fix(fixed));
        return matrices;
    }

    /** The slot here of each of a subdomain's own. Edges are added if they are new. */
    private int[] slotsOf(Graph own, int[] shared) {
        int[] slots = new int[own.ends().length];
        for (int slot = 0; slot < slots.length; slot += 2) {
            int from = shared[own.ends()[slot]];
            int to = shared[own.ends()[slot + 1]];
            slots[slot] = from == to ? LOOP : Graph.slot(edges, from, to);
            slots[slot + 1] = from == to ? LOOP : slots[slot] ^ 1;
        }
        return slots;
    }

    private static void add(SparseMatrix share, int[] nodes, int[] slots, SparseMatrix sum) {
        for (int pair = 0; pair < share.coupling().pairs(); pair++) {
            double[] own = share.diagonal()[pair];
            double[] others = share.offDiagonal()[pair];
            double[] diagonal = sum.diagonal()[pair];
            double[] offDiagonal = sum.offDiagonal()[pair];
            for (int node = 0; node < own.length; node++) {
                diagonal[nodes[node]] += own[node];
            }
            for (int slot = 0; slot < others.length; slot++) {
                if (slots[slot] == LOOP) {
                    diagonal[nodes[share.graph().ends()[slot]]] += others[slot];
                } else {
                    offDiagonal[slots[slot]] += others[slot];
                }
            }
        }
    }

    /** Kammogne's stiffness and mass matrices. */
    List<SparseMatrix> norms(DiscreteSystem system, State state) {
        InterfaceNorms step = new InterfaceNorms(
                system.weak(state).facets(), domain.decomposition().bounds().diagonal());
        return assemble(system, state, step, /* ofFacets= */ 2);
    }

    Factor factor(SparseMatrix matrix, Block block, @Nullable Factor recycled) {
        return requireNonNull(plan).factor(matrix, block, recycled, domain.work());
    }

    /** The memory of one symmetric factor of each species, once some matrices have been assembled. */
    long factorBytes() {
        return Double.BYTES
                * Block.of(domain.unknowns().interfaceLayout(), false).stream()
                        .map(requireNonNull(plan)::shaped)
                        .mapToLong(Shaped::entries)
                        .sum();
    }
}
