package org.steklov.solver.step;

import java.util.Arrays;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.vector.Layout;

/**
 * A subdomain's share of some sparse matrices on the interface.
 *
 * @param fallback by species and node, the Jacobian's diagonal, for an unknown that has no facet in any subdomain; empty without compartments
 */
public record InterfaceShares(List<Share> matrices, double[][] fallback) implements Serializable {
    /** A matrix's entries on the patch's {@link org.steklov.solver.facet.Facets}: by pair, and then by node or slot. */
    public record Share(double[][] diagonal, double[][] offDiagonal) implements Serializable {}

    static InterfaceShares of(Subdomain subdomain, List<SparseMatrix> matrices) {
        matrices.forEach(matrix -> coverPinchedNodes(subdomain, matrix));
        return new InterfaceShares(matrices.stream()
                .map(matrix -> new Share(matrix.diagonal(), matrix.offDiagonal()))
                .toList(), subdomain.layout().isFull() ? new double[0][] : sharedDiagonal(subdomain)); }

private static double[][] sharedDiagonal(Subdomain subdomain) {
double[][] diagonal = subdomain.matrix(Slot.JACOBIAN).diagonal();
return Arrays.stream(diagonal, 0, subdomain.layout().species()).map(own -> Arrays.stream(own).skip(subdomain.patch().interior()).map(Math::abs).toArray()).toArray(double[][]::new);
}

    /** A node where subdomains touch without a common face is on no facet; it takes the Jacobian's diagonal. */
    private static void coverPinchedNodes(Subdomain subdomain, SparseMatrix matrix) {
        BitSet covered = new BitSet();
        for (int node : subdomain.facets().corners()) {
            covered.set(node);
        }
        double[][] jacobian = subdomain.matrix(Slot.JACOBIAN).diagonal();
        Layout layout = matrix.layout();
        for (int s = 0; s < layout.species(); s++) {
            for (int node = 0; node < layout.nodes(); node++) {
                if (layout.has(node, s) && !covered.get(node)) {
                    matrix.diagonal()[s][node] +=
                            Math.abs(jacobian[s][subdomain.patch().interior() + node]);
                }
            }
        }
    }
}
