package org.steklov.solver.multigrid;

import org.steklov.solver.sparse.NodeBlocks;
import org.steklov.solver.vector.Layout;

/**
 * One slab's rows of a level's matrix, as {@code L + D + U + E}. Gauss-Seidel's sweeps see the first three, and E as Jacobi's
 * method would, so slabs can be swept in any order.
 *
 * @param diagonal D, a block for each node
 * @param links L, to earlier nodes of the slab. An entry's last lane is its mirror image in U, so a symmetric matrix has one
 * @param outer E: the entries that reach other slabs, and whatever D lacks
 */
record Slab(Extent extent, NodeBlocks diagonal, NodeBlocks inverse, Links links, Scattered outer) {
    void emit(Source.Sink sink) {
        Layout layout = extent.layout();
        for (int node = extent.firstNode(); node < extent.endNode(); node++) {
            for (int row = layout.start(node); row < layout.start(node + 1); row++) {
                for (int column = layout.start(node); column < layout.start(node + 1); column++) {
                    double value = diagonal.at(node, row, column);
                    if (value != 0) {
                        sink.add(row, column, value);
                    }
                }
            }
        }
        emitLinks(sink);
    }

    /** All but D. */
    void emitLinks(Source.Sink sink) {
        int firstRow = extent.firstRow();
        int lanes = links.lanes();
        double[] values = links.values();
        for (int i = 0, rows = extent.rows(); i < rows; i++) {
            for (int k = links.starts()[i]; k < links.starts()[i + 1]; k++) {
                sink.addBoth(firstRow + i, links.columns()[k], values[k * lanes], values[(k + 1) * lanes - 1]);
            }
        }
        outer.emit(sink);
    }

    Sweeps sweeps() {
        boolean plain = extent.rows() == extent.nodes() && links.lanes() == 1;
        return plain ? new SymmetricSweeps(this) : new BlockSweeps(this);
    }
}
