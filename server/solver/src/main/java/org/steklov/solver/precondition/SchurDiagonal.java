package org.steklov.solver.precondition;

import org.steklov.solver.subdomain.Domain;
import org.steklov.solver.subdomain.Scheme;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.State;

/** Kammogne's S1: the exact Schur complement of each species alone. */
public final class SchurDiagonal implements Preconditioner {
    private final Elimination separate;
    private final Direct direct;

    public SchurDiagonal(Domain domain) {
        separate = new Elimination(domain, new Scheme(Slot.JACOBIAN, false));
        direct = new Direct(separate);
    }

    @Override
    public void update(DiscreteSystem system, State state) {
        separate.factor(system.zeroMean().springs());
        direct.update(system, state);
    }

    @Override
    public boolean isDefinite() {
        return direct.isDefinite();
    }

    @Override
    public void apply(double[] r, double[] z) {
        direct.apply(r, z);
    }
}
