package org.steklov.solver.nodal;

import java.util.Arrays;
import org.steklov.solver.work.Work;

/** The rates that a constant transport gives, {@code -matrix u / volume}, stored block by block. */
final class BlockMatrix {
    private final MatrixBlock[] blocks;
    private final double radius;

    /** The volumes are by position. */
    BlockMatrix(SummedRows rows, double[] volumes, NodeOrder order, Blocks cuts, Work work) {
        blocks = new MatrixBlock[cuts.count()];
        cuts.sweep((first, count) -> blocks[first / Blocks.ROWS] = new MatrixBlock(rows, volumes, order, first, count));
        radius = rows.radius(volumes, work);
    }

    /** Adds the product's rows in the block that begins at {@code first}. */
    void addProduct(double[] x, int first, double[] sums) {
        blocks[first / Blocks.ROWS].addProduct(x, sums);
    }

    /** No eigenvalue is larger. */
    double radius() {
        return radius;
    }

    /** The work of a product, in nanoseconds on a typical core. */
    double cost() {
        return Arrays.stream(blocks).mapToDouble(MatrixBlock::cost).sum();
    }
}
