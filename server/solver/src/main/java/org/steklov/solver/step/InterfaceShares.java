package org.steklov.solver.step;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.subdomain.Subdomain;

/**
 * A subdomain's share of some sparse matrices on the interface.
 *
 * @param matrices on its shared nodes, all with one graph
 * @param rows empty without compartments
 */
public record InterfaceShares(List<SparseMatrix> matrices, Rows rows) implements Serializable {
    /**
     * The Jacobian's rows at the shared nodes.
     *
     * @param sums by pair and then node, which leaves the reactions and the mass
     * @param pulls by species and then node, the sum of the entries that draw it toward its neighbours
     */
    public record Rows(double[][] sums, double[][] pulls) implements Serializable {}

    /** Some matrices that were made of the facets, and then some that were not. */
    static InterfaceShares of(Subdomain subdomain, List<SparseMatrix> ofFacets, List<SparseMatrix> others) {
        if (subdomain.layout().isFull()) {
            ofFacets.forEach(matrix -> coverPinchedNodes(subdomain, matrix));
        }
        return new InterfaceShares(
                List.copyOf(Stream.concat(ofFacets.stream(), others.stream()).toList()),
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
