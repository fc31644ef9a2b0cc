package org.steklov.solver.time;

import org.steklov.expr.Derivative;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Rewriting;
import org.steklov.solver.forcing.Forcing;
import org.steklov.solver.growth.StabilityLimit;
import org.steklov.solver.host.Notes;
import org.steklov.solver.host.Witness;
import org.steklov.solver.nodal.NodalSystem;
import org.steklov.solver.safeguard.Safeguards;

/**
 * Keeps explicit steps from upwinded equations that they would get wrong.
 *
 * <ul>
 *   <li>Their iteration with the mass leaves a faint noise far afield, which would grow wherever a trace of a species does.
 *   <li>The mass passes a Dirichlet value's change on to its neighbours, and they take that change to be 0 between events.
 * </ul>
 */
final class UpwindingGuard implements Witness {
    private static final String NOTE = "upwinding.unsafe";

    private boolean safe;

    UpwindingGuard(Safeguards safeguards, Forcing forcing) {
        boolean stepwise = !forcing.hasMovingJump()
                && safeguards.sharp().dirichlet().stream()
                        .map(condition -> new Derivative(Variable.TIME).of(Rewriting.withoutLags(condition.value())))
                        .allMatch(rate -> rate.is(0));
        safe = stepwise && !safeguards.signs().anyPromotesItself();
    }

    /** A growth round a loop of species shows only in the state. Once it has, it counts for good. */
    void watch(StabilityLimit stability) {
        safe &= Double.isInfinite(stability.longest());
    }

    boolean allows(NodalSystem nodal) {
        return safe || !nodal.isUpwinded();
    }

    @Override
    public void note(Notes notes) {
        if (!safe) {
            notes.put(NOTE);
        }
    }

    @Override
    public void recall(Notes notes) {
        safe &= notes.find(NOTE).isEmpty();
    }
}
