package org.steklov.solver.multigrid;

import org.steklov.solver.sparse.NodeBlocks;
import org.steklov.solver.vector.Layout;

/**
 * How far some entries can move a slab's nodes, when the neighbours move by 1. That is their magnitudes over the diagonal, and
 * with several species the same in a form that does not depend on their units.
 */
final class Pulls implements Source.Sink {
    private final Extent extent;
    private final Layout layout;
    private final int firstRow;
    private final NodeBlocks inverse;
    private final int[] nodeByRow;
    private final int[] speciesByRow;
    private final double[] pulls;

    Pulls(Extent extent, NodeBlocks inverse) {
        this.extent = extent;
        this.inverse = inverse;
        layout = extent.layout();
        firstRow = extent.firstRow();
        nodeByRow = extent.nodeByRow();
        speciesByRow = extent.speciesByRow();
        pulls = new double[extent.rows()];
    }

    @Override
    public void add(int row, int column, double value) {
        if (layout.species() == 1) {
            pulls[row - firstRow] += Math.abs(inverse.entries()[row - firstRow] * value);
            return;
        }
        int node = nodeByRow[row - firstRow];
        boolean inSlab = column >= firstRow && column - firstRow < pulls.length;
        int moved = layout.unknown(node, inSlab ? speciesByRow[column - firstRow] : extent.speciesOf(column));
        if (moved != Layout.ABSENT) {
            pulls[moved - firstRow] += Math.abs(inverse.at(node, moved, row) * value);
        }
    }

    /** Species that turn into one another quickly move as one, so their pulls add up. */
    double sumAt(int node) {
        double sum = 0;
        for (int row = layout.start(node); row < layout.start(node + 1); row++) {
            sum += pulls[row - firstRow];
        }
        return sum;
    }
}
