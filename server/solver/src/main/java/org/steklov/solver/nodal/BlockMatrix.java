package org.steklov.solver.nodal;

import java.util.stream.IntStream;
import org.steklov.solver.team.Member;

/** The rates that a constant transport gives, {@code -matrix u / volume}, stored block by block. */
final class BlockMatrix {
    private final RowBlock[] blocks;
    private final double radius;
    private final long entries;

    /** The volumes are by position, and so are the least masses, which bound the radius. */
    BlockMatrix(SummedRows rows, double[] volumes, double[] leastMasses, NodeOrder order, Blocks cuts, Member member) {
        RateRows rates = new RateRows(rows, volumes, order);
        blocks = new RowBlock[cuts.count()];
        cuts.sweep((first, count) -> blocks[first / Blocks.ROWS] =
                StencilBlock.of(rates, first, count).orElseGet(() -> new BandedBlock(rates, first, count)));
        radius = rows.radius(leastMasses, member);
        entries = IntStream.range(0, rates.size()).mapToLong(rates::length).sum();
    }

    /** The rows from {@code first} on. */
    RowBlock block(int first) {
        return blocks[first / Blocks.ROWS];
    }

    /** No eigenvalue is larger. */
    double radius() {
        return radius;
    }

    /** Those off the diagonal. */
    long entries() {
        return entries;
    }
}
