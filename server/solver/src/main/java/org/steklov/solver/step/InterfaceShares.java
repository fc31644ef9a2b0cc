package org.steklov.solver.step;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.vector.Layout;

/** A subdomain's share of some sparse matrices on the interface. */
public record InterfaceShares(List<Share> matrices) implements Serializable {
    /** A matrix's entries on the patch's {@link org.steklov.solver.facet.Facets}: by pair, and then by node or slot. */
    public record Share(double[][] diagonal, double[][] offDiagonal) implements Serializable {}

    static InterfaceShares of(Subdomain subdomain, List<SparseMatrix> matrices) {
        matrices.forEach(matrix -> coverPinchedNodes(subdomain, matrix));
        return new InterfaceShares(matrices.stream()
                .map(matrix -> new Share(matrix.diagonal(), matrix.offDiagonal()))
                .toList());
    }

    /** A node where subdomains touch without a common face is on no facet, and a species may have none beside a node; they take the Jacobian's diagonal. */
    private static void coverPinchedNodes(Subdomain subdomain, SparseMatrix matrix) {
        BitSet covered = new BitSet();
        for (int node : subdomain.facets().corners()) {
            covered.set(node);
        }
        double[][] jacobian = subdomain.matrix(Slot.JACOBIAN).diagonal();
        Layout layout = matrix.layout();
        for (int s = 0; s < layout.species(); s++) {
            for (int node = 0; node < layout.nodes(); node++) {
                if (layout.has(node, s)
                        && (!covered.get(node) || (!layout.isFull() && matrix.diagonal()[s][node] == 0))) {
                    matrix.diagonal()[s][node] +=
                            Math.abs(jacobian[s][subdomain.patch().interior() + node]);
                }
            }
        }
    }
}
