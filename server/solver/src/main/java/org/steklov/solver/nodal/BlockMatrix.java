package org.steklov.solver.nodal;

import java.util.Arrays;
import org.steklov.solver.work.Work;

/** The rates that a constant transport gives, {@code -matrix u / volume}, stored block by block. */
final class BlockMatrix {
    private final RowBlock[] blocks;
    private final double radius;

    /** The volumes are by position, and so are the least masses, which bound the radius. */
    BlockMatrix(SummedRows rows, double[] volumes, double[] leastMasses, NodeOrder order, Blocks cuts, Work work) {
        RateRows rates = new RateRows(rows, volumes, order);
        blocks = new RowBlock[cuts.count()];
        cuts.sweep((first, count) -> blocks[first / Blocks.ROWS] =
                StencilBlock.of(rates, first, count).orElseGet(() -> new BandedBlock(rates, first, count)));
        radius = rows.radius(leastMasses, work);
    }

    /** The rows from {@code first} on. */
    RowBlock block(int first) {
        return blocks[first / Blocks.ROWS];
    }

    /** No eigenvalue is larger. */
    double radius() {
        return radius;
    }

    /** The work of a product, in nanoseconds on a typical core. */
    double cost() {
        return Arrays.stream(blocks).mapToDouble(RowBlock::cost).sum();
    }
}
