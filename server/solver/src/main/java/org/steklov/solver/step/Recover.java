package org.steklov.solver.step;

import org.steklov.solver.sparse.Factor;
import org.steklov.solver.subdomain.Factoring;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/** Back substitution of what {@link Condense} left in the interior, with the solution on the interface. */
public record Recover(Factoring factoring) implements Step<LocalVector, LocalVector> {
    @Override
    public LocalVector run(Subdomain subdomain, LocalVector x, Buffers buffers, Work work) {
        for (Factor factor : subdomain.factors(factoring)) {
            factor.backward(x.values(), work);
        }
        return x;
    }
}
