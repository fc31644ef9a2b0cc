package org.steklov.solver.multigrid;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.solver.assembly.Sink;
import org.steklov.solver.team.Member;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Runs;

/** The next coarser level. Its unknowns are constant on aggregates, so each of its entries is a sum of finer ones. */
final class Galerkin implements Source {
    private final List<Slab> finer;
    private final boolean symmetric;

    private final Nodes nodes;

    /** By finer row, the row here, or {@link Layout#ABSENT}. */
    private final int[] coarseRows;

    private final Deliveries moved;

    /** Each finer slab's aggregates are a piece. With no more nodes than {@code mostWhole}, they are all one slab. */
    Galerkin(Level level, List<Groups> aggregates, double mostWhole) {
        finer = level.slabs();
        symmetric = level.isSymmetric();
        Nodes fine = level.nodes();
        Member member = fine.member();
        int[] counts = aggregates.stream().mapToInt(Groups::count).toArray();
        int[] firstNodes = Runs.of(counts);
        int axes = fine.axes();
        Nodes.Made made = new Nodes.Made(
                layout(fine, aggregates, firstNodes), new double[firstNodes[counts.length] * axes], axes);
        coarseRows = new int[fine.rows().count()];
        member.work().forEach(counts.length, slab -> {
            Extent extent = fine.extent(slab);
            double[] centres = aggregates.get(slab).means(fine.points(), extent.firstNode() * axes, axes);
            System.arraycopy(centres, 0, made.points(), firstNodes[slab] * axes, centres.length);
            numberRows(extent, aggregates.get(slab), made.layout(), firstNodes[slab]);
        });
        int[] provinces =
                IntStream.range(0, counts.length).map(fine::provinceOf).toArray();
        nodes = new Nodes(member, Slabbing.of(member, new Slabbing.Pieces(counts, provinces), mostWhole), made);
        nodes.rows().complete(coarseRows, level.halo());
        moved = Deliveries.ofMovedPieces(nodes, (sink, piece) -> emitPiece(piece, sink));
    }

    /** An aggregate has each species
     * that any of its nodes has. */
    private static Layout layout(Nodes fine, List<Groups> aggregates, int[] firstNodes) {
        Layout layout = fine.layout();
        int count = firstNodes[aggregates.size()];
        if (layout.isFull()) {
            return new Layout(count, layout.species());
        }
        List<BitSet> bySpecies =
                Stream.generate(BitSet::new).limit(layout.species()).toList();
        for (int slab = 0; slab < aggregates.size(); slab++) {
            int[] groupOf = aggregates.get(slab).of();
            int first = fine.extent(slab).firstNode();
            for (int i = 0; i < groupOf.length; i++) {
                for (int s = 0; s < layout.species() && groupOf[i] != Groups.NONE; s++) {
                    if (layout.has(first + i, s)) {
                        bySpecies.get(s).set(firstNodes[slab] + groupOf[i]);
                    }
                }
            }
        }
        return Layout.of(count, bySpecies);
    }

    private void numberRows(Extent extent, Groups groups, Layout coarse, int firstNode) {
        Layout fine = extent.layout();
        for (int s = 0; s < fine.species(); s++) {
            for (int node = extent.firstNode(); node < extent.endNode(); node++) {
                int group = groups.of()[node - extent.firstNode()];
                if (fine.has(node, s)) {
                    coarseRows[fine.unknown(node, s)] =
                            group == Groups.NONE ? Layout.ABSENT : coarse.unknown(firstNode + group, s);
                }
            }
        }
    }

    int[] coarseRows() {
        return coarseRows;
    }

    @Override
    public Nodes nodes() {
        return nodes;
    }

    @Override
    public boolean isSymmetric() {
        return symmetric;
    }

    @Override
    public void emit(int slab, Sink sink) {
        nodes.piecesOf(slab).forEach(piece -> emitPiece(piece, sink));
        moved.emit(slab, sink);
    }

    /** The pieces of a small level may have to travel, so each has its entries summed first, which leaves an eighth of them. */
    private void emitPiece(int piece, Sink sink) {
        if (!nodes.all().isSmall()) {
            finer.get(piece).emit(summing(sink));
            return;
        }
        Entries entries = new Entries();
        finer.get(piece).emit(summing((row, column, value) -> entries.add(row, column, 0, value)));
        Extent extent = nodes.extentOfPiece(piece);
        Scattered.of(entries.drain(extent.firstRow(), extent.rows(), 1), extent.firstRow())
                .emit(sink);
    }

    private Sink summing(Sink sink) {
        return new Sink() {
            @Override
            public void add(int row, int column, double value) {
                if (coarseRows[row] != Layout.ABSENT && coarseRows[column] != Layout.ABSENT) {
                    sink.add(coarseRows[row], coarseRows[column], value);
                }
            }

            @Override
            public void addBoth(int row, int column, double value, double mirrored) {
                if (coarseRows[row] != Layout.ABSENT && coarseRows[column] != Layout.ABSENT) {
                    sink.addBoth(coarseRows[row], coarseRows[column], value, mirrored);
                }
            }
        };
    }
}
