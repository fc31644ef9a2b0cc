package org.steklov.solver.step;

import org.steklov.solver.partition.Patch;
import org.steklov.solver.sparse.DenseMatrix;
import org.steklov.solver.subdomain.Factoring;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/** Gives one block's Schur complement, which is not to be changed, and holds until the next elimination. */
public record ExportSchur(Factoring factoring, int block) implements Step<Nothing, DenseMatrix> {
    @Override
    public DenseMatrix run(Subdomain subdomain, Nothing input, Buffers buffers, Work work) {
        return subdomain.factors(factoring).get(block).schurComplement();
    }

    @Override
    public long volume(Patch patch, Layout layout) {
        Layout shared = layout.from(patch.interior());
        long order = factoring.coupled() ? shared.size() : shared.countOf(block);
        return order * order;
    }
}
