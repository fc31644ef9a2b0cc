package org.steklov.solver.step;

import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/** Sums the magnitudes in each row of the Jacobian, without the coupling between species. */
public record RowSizes() implements Step<Nothing, LocalVector> {
    @Override
    public LocalVector run(Subdomain subdomain, Nothing input, Buffers buffers, Work work) {
        double[] sizes = buffers.zeros(subdomain.layout().size());
        subdomain.matrix(Slot.JACOBIAN).addRowSizes(sizes);
        return new LocalVector(sizes);
    }
}
