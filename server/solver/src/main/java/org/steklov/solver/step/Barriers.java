package org.steklov.solver.step;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;
import org.steklov.util.DisjointSets;

/** Tells whether a species falls into parts that only faint links of the Jacobian join. */
public record Barriers() implements Step<Barriers.Faint, Barriers.Finding> {
    /** By species, the size below which a link is faint. */
    public record Faint(double[] sizes) implements Serializable {}

    /** What one subdomain shows. */
    public record Finding(boolean parted) implements Serializable {}

    @Override
    public Finding run(Subdomain subdomain, Faint faint, Buffers buffers, Work work) {
        SparseMatrix matrix = subdomain.matrix(Slot.JACOBIAN);
        return new Finding(IntStream.range(0, matrix.layout().species())
                .anyMatch(s -> matrix.holds(s) && isParted(matrix, s, faint.sizes()[s])));
    }

    @Override
    public long volume(Patch patch, Layout layout) {
        return layout.species();
    }

    private static boolean isParted(SparseMatrix matrix, int species, double faint) {
        int[] ends = matrix.graph().ends();
        double[] links = matrix.offDiagonal()[species];
        DisjointSets parts = new DisjointSets(matrix.graph().nodes());
        int count = matrix.graph().nodes();
        for (int slot = 0; slot < ends.length; slot += 2) {
            if (Math.abs(links[slot]) >= faint || Math.abs(links[slot + 1]) >= faint) {
                count -= parts.join(ends[slot], ends[slot + 1]) ? 1 : 0;
            }
        }
        for (int slot = 0; slot < ends.length && count > 1; slot += 2) {
            if (links[slot] != 0 && parts.join(ends[slot], ends[slot + 1])) {
                return true;
            }
        }
        return false;
    }
}
