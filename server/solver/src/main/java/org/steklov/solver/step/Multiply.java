package org.steklov.solver.step;

import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/** Multiplies a vector by a subdomain's share of a matrix. */
public record Multiply(Slot slot, SparseMatrix.Product product) implements Step<LocalVector, LocalVector> {
    @Override
    public LocalVector run(Subdomain subdomain, LocalVector x, Buffers buffers, Work work) {
        double[] y = buffers.zeros(subdomain.layout().size());
        subdomain.matrix(slot).multiply(product, x.values(), y);
        return new LocalVector(y);
    }
}
