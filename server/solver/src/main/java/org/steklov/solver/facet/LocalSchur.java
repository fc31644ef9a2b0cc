package org.steklov.solver.facet;

import java.util.BitSet;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.sparse.DenseMatrix;
import org.steklov.solver.sparse.Graph;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.vector.Layout;

/**
 * One subdomain's Schur complement, with all its species.
 *
 * @param layout of the unknowns that the subdomain shares
 * @param fixed those of them that have Dirichlet values
 */
public record LocalSchur(DenseMatrix matrix, Layout layout, BitSet fixed) {
    /** Ragged cuts alone spread the diagonal by less than this ratio. */
    private static final double CONTRAST = 50;

    /** The entry between a species at one node and a species at another; 0 if either does not live there. */
    double at(int node, int species, int otherNode, int otherSpecies) {
        int row = layout.unknown(node, species);
        int column = layout.unknown(otherNode, otherSpecies);
        return row == Layout.ABSENT || column == Layout.ABSENT ? 0 : matrix.at(row, column);
    }

    boolean isFree(int node, int species) {
        return layout.has(node, species) && !fixed.get(layout.unknown(node, species));
    }

    /** Whether a species' diagonal shows more than one material. */
    public boolean hasContrast(int species) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int node = 0; node < layout.nodes(); node++) {
            if (isFree(node, species)) {
                least = Math.min(least, Math.abs(at(node, species, node, species)));
                most = Math.max(most, Math.abs(at(node, species, node, species)));
            }
        }
        return most > CONTRAST * least;
    }

    /** What passes between two nodes both ways alike, which leaves out convection. */
    double conductance(int a, int b, int species) {
        return Math.min(-at(a, species, b, species), -at(b, species, a, species));
    }

    /** Its entries within the nodes and on the edges of a graph. What is left out is not made up for on the diagonal. */
    public SparseMatrix truncated(Graph graph, Coupling coupling) {
        SparseMatrix near = new SparseMatrix(graph, layout, coupling);
        int[] ends = graph.ends();
        for (int pair : near.pairs(0, coupling.species())) {
            int row = coupling.rows()[pair];
            int column = coupling.columns()[pair];
            for (int node = 0; node < graph.nodes(); node++) {
                near.diagonal()[pair][node] = at(node, row, node, column);
            }
            for (int slot = 0; slot < ends.length; slot++) {
                near.offDiagonal()[pair][slot] = at(ends[slot], row, ends[slot ^ 1], column);
            }
        }
        return near;
    }
}
