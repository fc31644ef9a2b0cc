package org.steklov.solver.step;

import java.util.Arrays;
import org.steklov.solver.sparse.Factor;
import org.steklov.solver.subdomain.Factoring;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/** Forward substitution of a right-hand side. The shared part becomes what this interior adds to the interface's. */
public record Condense(Factoring factoring) implements Step<LocalVector, LocalVector> {
    @Override
    public LocalVector run(Subdomain subdomain, LocalVector b, Buffers buffers, Work work) {
        Layout layout = subdomain.layout();
        Arrays.fill(b.values(), layout.start(subdomain.patch().interior()), layout.size(), 0);
        for (Factor factor : subdomain.factors(factoring)) {
            factor.forward(b.values(), work);
        }
        return b;
    }
}
