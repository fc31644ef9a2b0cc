package org.steklov.solver.precondition;

import java.util.BitSet;
import org.steklov.solver.form.AuxiliaryForms;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.subdomain.Factoring;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Pieces;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Monitor;

/**
 * Castillo and Karatson's preconditioner for the whole system: an operator for each species, inverted exactly. Theirs
 * is the diffusion alone, and is factored once. With {@code ownTerms} it is each species' whole block of the Jacobian.
 */
public final class SpeciesOperator implements Preconditioner {
    /** The diffusion alone is factored again only when the time step has changed by this factor. */
    private static final double SHIFT_CHANGE = 4;

    private final boolean ownTerms;
    private final Elimination elimination;
    private final Direct direct;
    private double factoredShift = Double.NaN;

    public SpeciesOperator(Domain domain, boolean ownTerms) {
        this.ownTerms = ownTerms;
        elimination = new Elimination(domain, new Factoring(ownTerms ? Slot.JACOBIAN : Slot.AUXILIARY, false));
        direct = new Direct(elimination);
    }

    @Override
    public void update(DiscreteSystem system, State state) {
        if (!ownTerms) {
            if (state.shift() <= SHIFT_CHANGE * factoredShift && factoredShift <= SHIFT_CHANGE * state.shift()) {
                return;
            }
            BitSet unanchored = system.pieces().map(Pieces::unanchoredSpecies).orElseGet(BitSet::new);
            double length = system.domain().decomposition().bounds().diagonal();
            system.integrate(AuxiliaryForms.operator(system.weak(state), unanchored, length), Slot.AUXILIARY, state);
            system.monitor().enter(Monitor.Phase.FACTOR);
        }
        elimination.factor(ownTerms ? system.zeroMean().springs() : new int[0]);
        direct.update(system, state);
        factoredShift = state.shift();
    }

    @Override
    public boolean isDefinite() {
        return elimination.isDefinite() && direct.isDefinite();
    }

    @Override
    public void apply(Vector r, Vector z) {
        elimination.solve(r, z, direct);
    }
}
