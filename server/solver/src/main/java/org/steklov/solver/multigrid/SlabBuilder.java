package org.steklov.solver.multigrid;

import org.steklov.solver.sparse.NodeBlocks;
import org.steklov.solver.vector.Layout;

/** Sorts one slab's entries into the parts of a {@link Slab}. */
final class SlabBuilder implements Source.Sink {
    /** A node that other slabs pull on by more than this is damped, or two such nodes would only swap their errors. */
    private static final double MOST_OUTER_PULL = 0.5;

    private final Extent extent;
    private final int firstRow;
    private final int endRow;
    private final boolean symmetric;
    private final int[] nodeByRow;
    private final NodeBlocks diagonal;
    private final Entries inner;
    private final Entries outer;

    private SlabBuilder(Extent extent, boolean symmetric, Entries inner, Entries outer) {
        this.extent = extent;
        this.symmetric = symmetric;
        this.inner = inner;
        this.outer = outer;
        firstRow = extent.firstRow();
        endRow = extent.endRow();
        nodeByRow = extent.nodeByRow();
        diagonal = new NodeBlocks(extent.layout(), extent.firstNode(), extent.endNode());
    }

    /** The two lists are empty, and are left so. */
    static Slab build(Source source, int slab, Entries inner, Entries outer) {
        SlabBuilder builder = new SlabBuilder(source.nodes().extent(slab), source.isSymmetric(), inner, outer);
        source.emit(slab, builder);
        return builder.finish();
    }

    @Override
    public void add(int row, int column, double value) {
        int node = nodeByRow[row - firstRow];
        if (column < firstRow || column >= endRow) {
            outer.add(row, column, 0, value);
        } else if (node == nodeByRow[column - firstRow]) {
            diagonal.add(node, row, column, value);
        } else if (symmetric) {
            // The other half comes with its mirror image.
            inner.add(Math.max(row, column), Math.min(row, column), 0, value / 2);
        } else {
            inner.add(Math.max(row, column), Math.min(row, column), row > column ? 0 : 1, value);
        }
    }

    @Override
    public void addBoth(int row, int column, double value, double mirrored) {
        if (symmetric && nodeByRow[row - firstRow] != nodeByRow[column - firstRow]) {
            inner.add(Math.max(row, column), Math.min(row, column), 0, (value + mirrored) / 2);
        } else {
            Source.Sink.super.addBoth(row, column, value, mirrored);
        }
    }

    private Slab finish() {
        double[] pulls = outerPulls();
        for (int node = extent.firstNode(); node < extent.endNode(); node++) {
            if (pulls[node - extent.firstNode()] > MOST_OUTER_PULL) {
                damp(node, pulls[node - extent.firstNode()] - MOST_OUTER_PULL);
            }
        }
        return new Slab(
                extent,
                diagonal,
                diagonal.inverse(),
                inner.drain(firstRow, extent.rows(), symmetric ? 1 : 2),
                Scattered.of(outer.drain(firstRow, extent.rows(), 1), firstRow));
    }

    /** By node, the most that any species' own entries in other slabs amount to, over its diagonal. */
    private double[] outerPulls() {
        Layout layout = extent.layout();
        double[] sums = new double[extent.rows()];
        outer.emit((row, column, value) -> {
            if (layout.species() == 1 || layout.speciesOf(row) == extent.speciesOf(column)) {
                sums[row - firstRow] += Math.abs(value);
            }
        });
        double[] pulls = new double[extent.nodes()];
        for (int row = firstRow; row < endRow; row++) {
            int node = nodeByRow[row - firstRow];
            double own = Math.abs(diagonal.at(node, row, row));
            if (own > 0 && sums[row - firstRow] > own * pulls[node - extent.firstNode()]) {
                pulls[node - extent.firstNode()] = sums[row - firstRow] / own;
            }
        }
        return pulls;
    }

    /** Adds a share to a node's block, and takes as much from the outer entries, which leaves the matrix as it is. */
    private void damp(int node, double share) {
        Layout layout = extent.layout();
        for (int row = layout.start(node); row < layout.start(node + 1); row++) {
            for (int column = layout.start(node); column < layout.start(node + 1); column++) {
                outer.add(row, column, 0, -share * diagonal.at(node, row, column));
            }
        }
        diagonal.scale(node, 1 + share);
    }
}
