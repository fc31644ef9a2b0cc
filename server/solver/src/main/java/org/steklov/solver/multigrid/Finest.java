package org.steklov.solver.multigrid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.steklov.solver.assembly.Sink;
import org.steklov.solver.partition.ShardUnknowns;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.work.Work;

/** The sum of the subdomains' matrices. What one has in the rows of another piece is sent there first. */
final class Finest implements Source {
    private static final Sink NOWHERE = (row, column, value) -> {};

    private final ShardUnknowns unknowns;
    private final List<SparseMatrix> matrices;
    private final Numbering numbering;
    private final BitSet sprungRows = new BitSet();
    private final boolean symmetric;
    private final Deliveries moved;
    private final Deliveries abroad;

    /** The diagonal counts twice at the {@code springs}, which are unknowns. */
    Finest(ShardUnknowns unknowns, List<SparseMatrix> matrices, Numbering numbering, BitSet springs) {
        this.unknowns = unknowns;
        this.matrices = matrices;
        this.numbering = numbering;
        springs.stream().forEach(unknown -> sprungRows.set(rows()[unknown]));
        int species = unknowns.layout().species();
        Work work = unknowns.work();
        boolean ownSymmetric = !work.map(matrices.size(), p -> matrices.get(p).isSymmetric(0, species))
                .contains(false);
        symmetric = !unknowns.member().gather(ownSymmetric).contains(false);
        moved = Deliveries.ofMovedPieces(nodes(), (sink, piece) -> emitShares(piece, sink, NOWHERE));
        abroad = new Deliveries(
                nodes(),
                work.map(nodes().pieces(), this::send).stream()
                        .flatMap(List::stream)
                        .toList());
    }

    private List<Deliveries.Consignment> send(int piece) {
        IntObjectHashMap<Recording> bySlab = new IntObjectHashMap<>();
        emitShares(
                piece,
                NOWHERE,
                (row, column, value) -> bySlab.getIfAbsentPut(nodes().slabOfRow(row), Recording::new)
                        .add(row, column, value));
        return Arrays.stream(bySlab.keySet().toSortedArray())
                .mapToObj(slab -> new Deliveries.Consignment(slab, bySlab.get(slab)))
                .toList();
    }

    private void emitShares(int piece, Sink atHome, Sink elsewhere) {
        for (int p = numbering.firstParts()[piece]; p < numbering.firstParts()[piece + 1]; p++) {
            new Share(matrices.get(p), unknowns.shard().parts().get(p), unknowns.layout(), numbering.rows())
                    .emit(nodes().extentOfPiece(piece), sprungRows, atHome, elsewhere);
        }
    }

    /** By unknown, its row, or {@link Layout#ABSENT}. */
    int[] rows() {
        return numbering.rows();
    }

    @Override
    public Nodes nodes() {
        return numbering.nodes();
    }

    @Override
    public boolean isSymmetric() {
        return symmetric;
    }

    @Override
    public void emit(int slab, Sink sink) {
        nodes().piecesOf(slab).forEach(piece -> emitShares(piece, sink, NOWHERE));
        moved.emit(slab, sink);
        abroad.emit(slab, sink);
    }
}
