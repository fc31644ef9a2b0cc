package org.steklov.solver.step;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.subdomain.Subdomain;

/**
 * A subdomain's share of some sparse matrices on the interface.
 *
 * @param rows empty without compartments
 */
public record InterfaceShares(List<Share> matrices, List<Bridge> bridges, Rows rows) implements Serializable {
    /** A matrix's entries on the patch's {@link org.steklov.solver.facet.Facets}: by pair, and then by node or slot. */
    public record Share(double[][] diagonal, double[][] offDiagonal) implements Serializable {}

    /**
     * The Jacobian's rows at the shared nodes.
     *
     * @param sums by pair and then node, which leaves the reactions and the mass
     * @param pulls by species and then node, the sum of the entries that draw it toward its neighbours
     */
    public record Rows(double[][] sums, double[][] pulls) implements Serializable {}

    /**
     * One of the {@link Bridges}, between two shared nodes.
     *
     * @param ofOneNode whether an island is a single node, which must follow the other in short waves too
     */
    public record Bridge(int species, int from, int to, double conductance, boolean ofOneNode)
            implements Serializable {}

    static InterfaceShares of(Subdomain subdomain, List<SparseMatrix> matrices, List<Bridge> bridges) {
        if (subdomain.layout().isFull()) {
            matrices.forEach(matrix -> coverPinchedNodes(subdomain, matrix));
        }
        return new InterfaceShares(
                matrices.stream()
                        .map(matrix -> new Share(matrix.diagonal(), matrix.offDiagonal()))
                        .toList(),
                List.copyOf(bridges),
                subdomain.layout().isFull() ? new Rows(new double[0][], new double[0][]) : sharedRows(subdomain));
    }

    private static Rows sharedRows(Subdomain subdomain) {
        SparseMatrix jacobian = subdomain.matrix(Slot.JACOBIAN);
        int interior = subdomain.patch().interior();
        int[] ends = jacobian.graph().ends();
        double[][] sums = new double[jacobian.coupling().pairs()][0];
        double[][] pulls = new double[subdomain.layout().species()][0];
        for (int pair : jacobian.pairs(0, pulls.length)) {
            double[] others = new double[subdomain.patch().sharedCount()];
            for (int slot = 0; slot < ends.length; slot++) {
                if (ends[slot] >= interior) {
                    others[ends[slot] - interior] -= jacobian.offDiagonal()[pair][slot];
                }
            }
            sums[pair] = IntStream.range(0, others.length)
                    .mapToDouble(node -> jacobian.diagonal()[pair][interior + node] - others[node])
                    .toArray();
            if (pair < pulls.length) {
                pulls[pair] = others;
            }
        }
        return new Rows(sums, pulls);
    }

    /** A node where subdomains touch without a common face is on no facet; it takes the Jacobian's diagonal. */
    private static void coverPinchedNodes(Subdomain subdomain, SparseMatrix matrix) {
        BitSet covered = new BitSet();
        for (int node : subdomain.facets().corners()) {
            covered.set(node);
        }
        double[][] jacobian = subdomain.matrix(Slot.JACOBIAN).diagonal();
        for (int node = covered.nextClearBit(0); node < matrix.graph().nodes(); node = covered.nextClearBit(node + 1)) {
            for (int s = 0; s < matrix.coupling().species(); s++) {
                matrix.diagonal()[s][node] +=
                        Math.abs(jacobian[s][subdomain.patch().interior() + node]);
            }
        }
    }
}
