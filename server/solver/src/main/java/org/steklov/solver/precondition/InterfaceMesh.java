package org.steklov.solver.precondition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.mesh.EdgeTable;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.facet.Facets;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.sparse.Block;
import org.steklov.solver.sparse.Coupling;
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

/** The mesh of all cut faces, on which the subdomains' shares of sparse matrices are summed and factored. */
final class InterfaceMesh {

    /** Up to so many nodes, one dense front is quicker than dissecting further. */
    private static final int LEAF_NODES = 16;

    private final Domain domain;
    private final double[] points;

    /** The facets' edges, and then those of all the bridges that there have been. */
    private final EdgeTable edges;

    private Graph graph;
    /** For each subdomain, the slot here of each of its own. */
    private final List<int[]> slots;

    private SparsePlan plan;

    InterfaceMesh(Domain domain) {
        this.domain = domain;
        List<Part> parts = domain.decomposition().parts();
        int nodes = domain.decomposition().interfaceNodes();
        int dimension = domain.decomposition().space().dimension();
        int axes = domain.decomposition().space().axes();
        points = new double[nodes * axes];
        // In order, since the two sides of a seam put a node in different places.
        for (Part part : parts) {
            for (int i = 0; i < part.shared().length * axes; i++) {
                points[part.shared()[i / axes] * axes + i % axes] =
                        part.patch().points()[part.patch().interior() * axes + i];
            }
        }
        slots = domain.work().map(parts.size(), p -> {
            Part part = parts.get(p);
            int[] ends = Facets.of(part.patch()).graph().ends();
            Arrays.setAll(ends, slot -> part.shared()[ends[slot]]);
            return ends;
        });
        edges = new EdgeTable(nodes, dimension == 2 ? nodes + parts.size() * 2 : nodes * 7 / 2);
        for (int[] ends : slots) {
            for (int slot = 0; slot < ends.length; slot += 2) {
                ends[slot] = Graph.slot(edges, ends[slot], ends[slot + 1]);
                ends[slot + 1] = ends[slot] ^ 1;
            }
        }
        graph = new Graph(nodes, edges.ends());
        plan = new SparsePlan(graph, points, axes, nodes, LEAF_NODES);
    }

    /** The matrices of which a step makes the shares, with the Dirichlet nodes fixed. A new bridge changes their graph. */
    List<SparseMatrix> assemble(
            DiscreteSystem system, State state, Step<LocalState, InterfaceShares> step, Coupling coupling) {
        List<Part> parts = domain.decomposition().parts();
        List<InterfaceShares> shares = withoutLoops(system.inspect(step, state));
        makeRoomForBridges(shares);
        Layout layout = domain.unknowns().interfaceLayout();
        BitSet fixed = system.constraints().fixed().get(0, layout.size());
        List<SparseMatrix> matrices = domain.work().map(shares.get(0).matrices().size(), index -> {
            SparseMatrix matrix = new SparseMatrix(graph, layout, coupling);
            for (int p = 0; p < parts.size(); p++) {
                InterfaceShares.Share share = shares.get(p).matrices().get(index);
                for (int pair = 0; pair < coupling.pairs(); pair++) {
                    add(share.diagonal()[pair], parts.get(p).shared(), matrix.diagonal()[pair]);
                    add(share.offDiagonal()[pair], slots.get(p), matrix.offDiagonal()[pair]);
                }
                for (InterfaceShares.Bridge bridge : shares.get(p).bridges()) {
                    if (index == 0
                            || (bridge.ofOneNode()
                                    && index < shares.get(p).matrices().size() - 1)) {
                        matrix.link(bridge.species(), slotOf(parts.get(p), bridge), bridge.conductance());
                    }
                }
            }
            return matrix;
        });
        if (!layout.isFull()) {
            new Fringe(system, shares, matrices).mend();
        }
        domain.work().forEach(matrices.size(), index -> matrices.get(index).fix(fixed));
        return matrices;
    }

    private void makeRoomForBridges(List<InterfaceShares> shares) {
        for (int p = 0; p < shares.size(); p++) {
            for (InterfaceShares.Bridge bridge : shares.get(p).bridges()) {
                slotOf(domain.decomposition().parts().get(p), bridge);
            }
        }
        if (2 * edges.size() > graph.ends().length) {
            graph = new Graph(graph.nodes(), edges.ends());
            plan = new SparsePlan(graph, points, domain.decomposition().space().axes(), graph.nodes(), LEAF_NODES);
        }
    }

    /** Its edge is added if it is new. */
    private int slotOf(Part part, InterfaceShares.Bridge bridge) {
        return Graph.slot(edges, part.shared()[bridge.from()], part.shared()[bridge.to()]);
    }

    private static void add(double[] share, int[] places, double[] sum) {
        for (int i = 0; i < share.length; i++) {
            sum[places[i]] += share[i];
        }
    }

    /** Kammogne's stiffness and mass matrices. */
    List<SparseMatrix> norms(DiscreteSystem system, State state) {
        InterfaceNorms step = new InterfaceNorms(
                system.weak(state).facets(), domain.decomposition().bounds().diagonal());
        return assemble(system, state, step, Coupling.none(domain.species()));
    }

    Factor factor(SparseMatrix matrix, Block block, @Nullable Factor recycled) {
        return plan.factor(matrix, block, recycled, domain.work());
    }

    /** The memory of one symmetric factor of each species. */
    long factorBytes() {
        return Double.BYTES
                * Block.of(domain.unknowns().interfaceLayout(), false).stream()
                        .map(plan::shaped)
                        .mapToLong(Shaped::entries)
                        .sum();
    }

    /** The two sides of a periodic seam are one, and need no bridge. */
    private List<InterfaceShares> withoutLoops(List<InterfaceShares> shares) {
        return IntStream.range(0, shares.size())
                .mapToObj(p -> {
                    int[] shared = domain.decomposition().parts().get(p).shared();
                    InterfaceShares own = shares.get(p);
                    return new InterfaceShares(
                            own.matrices(),
                            own.bridges().stream()
                                    .filter(bridge -> shared[bridge.from()] != shared[bridge.to()])
                                    .toList(),
                            own.rows());
                })
                .toList();
    }
}
