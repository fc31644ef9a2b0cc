package org.steklov.solver.multigrid;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.solver.team.Halo;
import org.steklov.solver.team.Member;
import org.steklov.solver.vector.Layout;

/**
 * The nodes of one level that one member has: those of the pieces that it has made, and of the slabs that it holds. Its first pieces may
 * belong to an earlier member, and it may take in those that follow its own. Pieces and slabs are counted from its own first.
 */
final class Nodes {
    /** Some nodes, with {@code axes} coordinates each. */
    record Made(Layout layout, double[] points, int axes) implements Serializable {
        private Made before(int node) {
            return new Made(layout.before(node), Arrays.copyOf(points, node * axes), axes);
        }

        private static Made joining(List<Made> runs) {
            return runs.size() == 1
                    ? runs.get(0)
                    : new Made(
                            Layout.joining(runs.stream().map(Made::layout).toList()),
                            runs.stream()
                                    .flatMapToDouble(run -> Arrays.stream(run.points))
                                    .toArray(),
                            runs.get(0).axes);
        }
    }

    private final Member member;
    private final Slabbing all;
    private final int firstPiece;
    private final int endPiece;
    private final int firstSlab;
    private final int endSlab;
    private Made known;
    private final LevelRows rows;
    private final Halo moved;

    /** All members must make theirs together. */
    Nodes(Member member, Slabbing all, Made made) {
        this.member = member;
        this.all = all;
        firstPiece = all.firstOfMakers()[member.rank()];
        endPiece = all.firstOfMakers()[member.rank() + 1];
        firstSlab = all.firstSlabOf(member.rank());
        endSlab = all.firstSlabOf(member.rank() + 1);
        int movedNodes = pieceStart(movedPieces());
        if (movedPieces() > 0) {
            member.send(all.holderOf(slabOfPiece(0)), made.before(movedNodes));
        }
        List<Made> runs = new ArrayList<>(List.of(made));
        IntStream.range(endPiece, slabs() > 0 ? all.firstPieces()[endSlab] : endPiece)
                .map(all::makerOf)
                .distinct()
                .forEach(maker -> runs.add(member.receive(maker, Made.class)));
        known = Made.joining(runs);
        rows = new LevelRows(known.layout(), all.pieceStarts()[firstPiece]);
        moved = haloOf(IntStream.range(0, layout().start(movedNodes)).toArray());
    }

    /** Copies of these rows, whose slabs others hold. All members must call it. */
    Halo haloOf(int[] copies) {
        return new Halo(
                member,
                copies,
                Arrays.stream(copies).mapToLong(rows::keyOf).toArray(),
                key -> all.holderOf(all.slabOfNode(layout().nodeOfKey(key))),
                rows::rowOf);
    }

    Member member() {
        return member;
    }

    Slabbing all() {
        return all;
    }

    Layout layout() {
        return known.layout();
    }

    double[] points() {
        return known.points();
    }

    int axes() {
        return known.axes();
    }

    /** They serve only to make the aggregates. */
    void forgetPoints() {
        known = new Made(layout(), new double[0], axes());
    }

    LevelRows rows() {
        return rows;
    }

    /** The rows of the pieces that it has made for another's slab. */
    Halo moved() {
        return moved;
    }

    /** How many of its pieces those are. */
    int movedPieces() {
        return Math.min(endPiece, all.firstPieces()[firstSlab]) - firstPiece;
    }

    int pieces() {
        return endPiece - firstPiece;
    }

    int pieceStart(int piece) {
        return all.pieceStarts()[firstPiece + piece] - all.pieceStarts()[firstPiece];
    }

    Extent extentOfPiece(int piece) {
        return new Extent(rows, pieceStart(piece), pieceStart(piece + 1));
    }

    /** Among all the level's. */
    int slabOfPiece(int piece) {
        return all.slabOfPiece(firstPiece + piece);
    }

    /** Likewise. */
    int slabOfRow(int row) {
        return all.slabOfNode(layout().nodeOfKey(rows.keyOf(row)));
    }

    /** Among all the level's, the first that it holds. */
    int firstSlab() {
        return firstSlab;
    }

    int slabs() {
        return endSlab - firstSlab;
    }

    /** Those that it has made itself. */
    IntStream piecesOf(int slab) {
        return IntStream.range(
                all.firstPieces()[firstSlab + slab] - firstPiece,
                Math.min(endPiece, all.firstPieces()[firstSlab + slab + 1]) - firstPiece);
    }

    int provinceOf(int slab) {
        return all.provinces()[all.firstPieces()[firstSlab + slab]];
    }

    Extent extent(int slab) {
        int first = all.pieceStarts()[firstPiece];
        return new Extent(rows, all.startOf(firstSlab + slab) - first, all.startOf(firstSlab + slab + 1) - first);
    }

    /** That of all its slabs. */
    Extent held() {
        return slabs() == 0
                ? new Extent(rows, 0, 0)
                : new Extent(rows, extent(0).firstNode(), extent(slabs() - 1).endNode());
    }
}
