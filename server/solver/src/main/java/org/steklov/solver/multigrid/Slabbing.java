package org.steklov.solver.multigrid;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.solver.team.Member;
import org.steklov.solver.work.Runs;

/**
 * How all of one level's nodes fall into pieces and slabs. A piece is a run of nodes that one member has made. A slab is a run of pieces that
 * one thread smooths, and no aggregate reaches out of it. It is the same in any team, and is held by the maker of its first piece.
 * But the first member holds all of a small level.
 *
 * @param firstOfMakers each member's first piece, and then their number
 * @param pieceStarts likewise each piece's first node
 * @param provinces by piece, the first that it has nodes of
 * @param firstPieces each slab's, and then their number
 */
record Slabbing(int[] firstOfMakers, int[] pieceStarts, int[] provinces, int[] firstPieces) {
    /** A slab of so many nodes has few links to others, and its matrix stays in a core's cache while it is made. */
    private static final int LEAST_IN_A_SLAB = 3000;

    /** On a level of so many nodes a sweep takes about as long as a message, so that sharing it gains nothing. */
    private static final int SMALL = 25_000;

    /** One member's pieces. */
    record Pieces(int[] lengths, int[] provinces) implements Serializable {}

    /** With no more nodes than {@code mostWhole}, it is one slab. All members must call it. */
    static Slabbing of(Member member, Pieces own, double mostWhole) {
        List<Pieces> all = member.gather(own);
        int[] lengths =
                all.stream().flatMapToInt(some -> Arrays.stream(some.lengths())).toArray();
        int[] provinces = all.stream()
                .flatMapToInt(some -> Arrays.stream(some.provinces()))
                .toArray();
        int[] starts = Runs.of(lengths);
        return new Slabbing(
                Runs.of(all.stream().mapToInt(some -> some.lengths().length).toArray()),
                starts,
                provinces,
                starts[lengths.length] <= mostWhole ? new int[] {0, lengths.length} : join(lengths, provinces));
    }

    /** Joins runs of nodes, and returns the first of each join, and then their number. A join ends with its province if it can. */
    static int[] join(int[] lengths, int[] provinces) {
        int[] restOfProvince = lengths.clone();
        for (int run = lengths.length - 2; run >= 0; run--) {
            restOfProvince[run] += provinces[run + 1] == provinces[run] ? restOfProvince[run + 1] : 0;
        }
        IntArrayList firsts = IntArrayList.newListWith(0);
        int filled = 0;
        for (int run = 0; run < lengths.length; run++) {
            if (filled >= LEAST_IN_A_SLAB
                    && (provinces[run] != provinces[run - 1] || restOfProvince[run] >= LEAST_IN_A_SLAB)) {
                firsts.add(run);
                filled = 0;
            }
            filled += lengths[run];
        }
        firsts.add(lengths.length);
        return firsts.toArray();
    }

    int nodes() {
        return pieceStarts[pieceStarts.length - 1];
    }

    int slabs() {
        return firstPieces.length - 1;
    }

    /** A slab's first node; or their number, for the slab after the last. */
    int startOf(int slab) {
        return pieceStarts[firstPieces[slab]];
    }

    int slabOfPiece(int piece) {
        return Runs.holding(firstPieces, piece);
    }

    int slabOfNode(int node) {
        return slabOfPiece(Runs.holding(pieceStarts, node));
    }

    int makerOf(int piece) {
        return Runs.holding(firstOfMakers, piece);
    }

    boolean isSmall() {
        return nodes() <= SMALL;
    }

    int holderOf(int slab) {
        return isSmall() ? 0 : makerOf(firstPieces[slab]);
    }

    /** The first slab of this member or a later one. */
    int firstSlabOf(int rank) {
        if (isSmall()) {
            return rank == 0 ? 0 : slabs();
        }
        int found = Arrays.binarySearch(firstPieces, firstOfMakers[rank]);
        return found >= 0 ? found : -found - 1;
    }

    /** The members that hold any. */
    int[] holders() {
        return IntStream.range(0, slabs()).map(this::holderOf).distinct().toArray();
    }
}
