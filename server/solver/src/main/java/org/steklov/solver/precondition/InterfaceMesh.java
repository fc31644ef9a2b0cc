package org.steklov.solver.precondition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steklov.mesh.EdgeTable;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.sparse.Block;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.sparse.Factor;
import org.steklov.solver.sparse.Graph;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.sparse.SparsePlan;
import org.steklov.solver.subdomain.Domain;
import org.steklov.solver.subdomain.Facets;
import org.steklov.solver.subdomain.InterfaceStep;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.State;

/** The mesh of all cut faces, on which the subdomains' shares of sparse matrices are summed and factored. */
final class InterfaceMesh {
    private static final int LEAF_NODES = 16;

    private final Domain domain;
    private final Graph graph;
    /** For each subdomain, the slot here of each of its own. */
    private final List<int[]> slots;

    private final SparsePlan plan;

    InterfaceMesh(Domain domain) {
        this.domain = domain;
        List<Part> parts = domain.decomposition().parts();
        int nodes = domain.decomposition().interfaceNodes();
        int dimension = domain.decomposition().space().dimension();
        double[] points = new double[nodes * dimension];
        slots = domain.work().map(parts.size(), p -> {
            Part part = parts.get(p);
            for (int i = 0; i < part.shared().length * dimension; i++) {
                points[part.shared()[i / dimension] * dimension + i % dimension] =
                        part.patch().points()[part.patch().interior() * dimension + i];
            }
            int[] ends = Facets.of(part.patch()).graph().ends();
            Arrays.setAll(ends, slot -> part.shared()[ends[slot]]);
            return ends;
        });
        EdgeTable edges = new EdgeTable(nodes, dimension == 2 ? nodes + parts.size() * 2 : nodes * 7 / 2);
        for (int[] ends : slots) {
            for (int slot = 0; slot < ends.length; slot += 2) {
                ends[slot] = Graph.slot(edges, ends[slot], ends[slot + 1]);
                ends[slot + 1] = ends[slot] ^ 1;
            }
        }
        graph = new Graph(nodes, edges.ends());
        plan = new SparsePlan(graph, points, dimension, nodes, LEAF_NODES);
    }

    /** The matrices of a recipe, with the Dirichlet nodes fixed. */
    List<SparseMatrix> assemble(
            DiscreteSystem system, State state, InterfaceStep.Recipe recipe, int count, Coupling coupling) {
        List<Part> parts = domain.decomposition().parts();
        double[][] shares = new double[parts.size()][];
        domain.perform(
                new InterfaceStep(system.weak(state).facets(), state.time(), state.shift(), recipe),
                system.localParts(state),
                (out, p) -> shares[p] = out.toArray());
        BitSet fixed = system.constraints()
                .fixed()
                .get(0, domain.unknowns().interfaceLayout().size());
        return domain.work().map(count, index -> {
            SparseMatrix matrix = new SparseMatrix(graph, domain.unknowns().interfaceLayout(), coupling);
            for (int p = 0; p < parts.size(); p++) {
                int at = index * (shares[p].length / count);
                for (int pair = 0; pair < coupling.pairs(); pair++) {
                    at = add(shares[p], at, parts.get(p).shared(), matrix.diagonal()[pair]);
                    at = add(shares[p], at, slots.get(p), matrix.offDiagonal()[pair]);
                }
            }
            matrix.fix(fixed);
            return matrix;
        });
    }

    private static int add(double[] share, int at, int[] places, double[] sum) {
        for (int i = 0; i < places.length; i++) {
            sum[places[i]] += share[at + i];
        }
        return at + places.length;
    }

    /** Kammogne's stiffness and mass matrices. */
    List<SparseMatrix> norms(DiscreteSystem system, State state) {
        return assemble(
                system,
                state,
                new InterfaceStep.Norms(domain.decomposition().bounds().diagonal()),
                2,
                Coupling.none(domain.species()));
    }

    Factor factor(SparseMatrix matrix, Block block, @Nullable Factor recycled) {
        return plan.factor(matrix, block, recycled, domain.work());
    }

    /** The memory of one symmetric factor of one species. */
    long factorBytes() {
        return Double.BYTES * plan.tree().entries(1);
    }
}
