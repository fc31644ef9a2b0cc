package org.steklov.solver.multigrid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Work;

/** The sum of the subdomains' matrices. What one has in the rows of another slab is sent there first. */
final class Finest implements Source {
    private static final Sink NOWHERE = (row, column, value) -> {};

    private final Unknowns unknowns;
    private final List<SparseMatrix> matrices;
    private final Numbering numbering;
    private final BitSet sprungRows = new BitSet();
    private final boolean symmetric;

    /** By the slab that sends, and then the one that receives. */
    private final List<IntObjectHashMap<Entries>> sent;

    /** The diagonal counts twice at the {@code springs}, which are unknowns. */
    Finest(Unknowns unknowns, List<SparseMatrix> matrices, Numbering numbering, int[] springs, Work work) {
        this.unknowns = unknowns;
        this.matrices = matrices;
        this.numbering = numbering;
        Arrays.stream(springs).forEach(unknown -> sprungRows.set(rows()[unknown]));
        int species = unknowns.layout().species();
        symmetric = !work.map(matrices.size(), p -> matrices.get(p).isSymmetric(0, species))
                .contains(false);
        sent = work.map(nodes().slabs(), this::send);
    }

    private IntObjectHashMap<Entries> send(int slab) {
        IntObjectHashMap<Entries> bySlab = new IntObjectHashMap<>();
        emitShares(
                slab,
                NOWHERE,
                (row, column, value) -> bySlab.getIfAbsentPut(nodes().slabOfRow(row), Entries::new)
                        .add(row, column, 0, value));
        return bySlab;
    }

    private void emitShares(int slab, Sink atHome, Sink abroad) {
        for (int p = numbering.firstParts()[slab]; p < numbering.firstParts()[slab + 1]; p++) {
            new Share(matrices.get(p), unknowns.decomposition().parts().get(p), unknowns.layout(), numbering.rows())
                    .emit(nodes().extent(slab), sprungRows, atHome, abroad);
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
        emitShares(slab, sink, NOWHERE);
        for (IntObjectHashMap<Entries> bySlab : sent) {
            if (bySlab.containsKey(slab)) {
                bySlab.get(slab).emit(sink);
            }
        }
    }
}
