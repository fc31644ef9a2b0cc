package org.steklov.solver.precondition;

import org.steklov.solver.placement.Domain;
import org.steklov.solver.subdomain.Factoring;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** Kammogne's S1: the exact Schur complement of each species alone. */
public final class SchurDiagonal implements Preconditioner {
    private final Elimination separate;
    private final Direct direct;

    public SchurDiagonal(Domain domain) {
        separate = new Elimination(domain, new Factoring(Slot.JACOBIAN, false));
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
    public void apply(Vector r, Vector z) {
        direct.apply(r, z);
    }
}
