package org.steklov.solver.step;

import org.steklov.solver.partition.Patch;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/** Gives a subdomain's share of a matrix, which is not to be changed, and holds until the next assembly. */
public record ExportMatrix(Slot slot) implements Step<Nothing, SparseMatrix> {
    @Override
    public SparseMatrix run(Subdomain subdomain, Nothing input, Buffers buffers, Work work) {
        return subdomain.matrix(slot);
    }

    /** A cell has about as many slots to itself as nodes, for each pair of species. */
    @Override
    public long volume(Patch patch, Layout layout) {
        return (long) patch.cells().length * layout.species() * layout.species();
    }
}
