package org.steklov.solver.multigrid;

import java.util.BitSet;
import org.steklov.mesh.EdgeTable;
import org.steklov.solver.sparse.Block;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.sparse.Factor;
import org.steklov.solver.sparse.Graph;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.sparse.SparsePlan;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Work;

/** Factors the last level by nested substructuring, as a subdomain's interior is. */
final class Coarsest {
    /** Up to so many nodes, one dense front is quicker than dissecting further. */
    private static final int LEAF_NODES = 16;

    /** About so many links come with a node. */
    private static final int LINKS_A_NODE = 8;

    private Coarsest() {}

    /** It must be one slab, which this member holds. */
    static Factor factor(Source source, Work work) {
        Nodes nodes = source.nodes();
        Layout layout = nodes.layout();
        Extent whole = nodes.held();
        int[] nodeOf = whole.nodeByRow();
        int[] speciesOf = whole.speciesByRow();

        EdgeTable edges = new EdgeTable(layout.nodes(), LINKS_A_NODE * layout.nodes());
        BitSet pairs = new BitSet();
        source.emit(0, (row, column, value) -> {
            if (value != 0) {
                pairs.set(speciesOf[row] * layout.species() + speciesOf[column]);
            }
            if (nodeOf[row] != nodeOf[column]) {
                edges.add(nodeOf[row], nodeOf[column]);
            }
        });
        Graph graph = new Graph(layout.nodes(), edges.ends());
        SparseMatrix matrix = new SparseMatrix(graph, layout, Coupling.of(layout.species(), pairs));
        source.emit(0, (row, column, value) -> {
            int pair = matrix.coupling().pair(speciesOf[row], speciesOf[column]);
            if (value != 0 && nodeOf[row] == nodeOf[column]) {
                matrix.diagonal()[pair][nodeOf[row]] += value;
            } else if (value != 0) {
                matrix.offDiagonal()[pair][Graph.slot(edges, nodeOf[row], nodeOf[column])] += value;
            }
        });
        return new SparsePlan(graph, nodes.points(), nodes.axes(), layout.nodes(), LEAF_NODES)
                .factor(matrix, Block.ofAll(layout), source.isSymmetric(), null, work);
    }
}
