package org.steklov.solver.nodal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.form.NodalForm;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Evaluation;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/**
 * Keeps a {@link NodalSystem} in step with a discrete system's weak form, which safeguards may change as time goes on. It evaluates
 * at the nodes if it can, and else over the cells.
 */
public final class Lumping implements Evaluation {
    /** Claims the memory for a form, and says whether there was any. */
    public interface Room {
        boolean claimAlone(NodalForm form);

        boolean claimBesideFactors(NodalForm form);
    }

    private final DiscreteSystem system;
    private final Room room;
    private final boolean mayInterpolate;
    private final double tolerance;
    private @Nullable WeakForm followed;
    private @Nullable Integrals integrals;
    private Optional<NodalSystem> nodal = Optional.empty();
    private @Nullable NodalEvaluation atNodes;
    private boolean besideFactors;
    private boolean givenUp;

    /**
     * @param mayInterpolate whether reactions may be interpolated from the nodes under upwinding, where the cells would integrate them
     * @param tolerance the time's
     */
    public Lumping(DiscreteSystem system, Room room, boolean mayInterpolate, double tolerance) {
        this.room = room;
        this.system = system;
        this.mayInterpolate = mayInterpolate;
        this.tolerance = tolerance;
    }

    /** The present equations at the nodes, if they can be had there. */
    public Optional<NodalSystem> nodal() {
        if (!givenUp && !system.weak().equals(followed)) {
            followed = system.weak();
            atNodes = null;
            nodal = NodalForm.of(followed)
                    .flatMap(this::withAnyUpwinding)
                    .filter(this::claim)
                    .flatMap(this::integrate);
        }
        return nodal;
    }

    /** Tells that factors are about to be made. If both do not fit, the cells serve from here on. */
    public void makeWayForFactors() {
        besideFactors = true;
        nodal = nodal.filter(present -> claim(present.form()));
    }

    /** Gives up the equations at the nodes for good if there is no room for them. */
    private boolean claim(NodalForm form) {
        if (besideFactors ? room.claimBesideFactors(form) : room.claimAlone(form)) {
            return true;
        }
        givenUp = true;
        integrals = null;
        atNodes = null;
        if (form.mass().isPresent() && !system.weak().isLinear()) {
            system.monitor()
                    .warn(
                            "for want of memory, reactions are integrated over the cells and not interpolated from the nodes, which under SUPG may change the answer by the mesh's error; a larger heap avoids that");
        }
        return false;
    }

    private Optional<NodalForm> withAnyUpwinding(NodalForm form) {
        if (isFreeOfUpwinding(form)) {
            return Optional.of(form);
        }
        return mayInterpolate ? form.upwinded() : Optional.empty();
    }

    private boolean isFreeOfUpwinding(NodalForm form) {
        return form.upwinding()
                .map(upwinding -> system.integrate(upwinding, Slot.AUXILIARY, State.steady(0, system.newVector()))
                                .total(0)
                        == 0)
                .orElse(true);
    }

    /** A coefficient that is not finite is left to the cells, which know whether it matters and can name it. */
    private Optional<NodalSystem> integrate(NodalForm form) {
        if (integrals == null || !integrals.serve(form)) {
            integrals = Integrals.of(system, form);
        }
        return integrals.areUsable()
                ? Optional.of(new NodalSystem(system, form, integrals.byMember(), tolerance))
                : Optional.empty();
    }

    @Override
    public void residual(State state, Vector residual) {
        evaluation(state).residual(state, residual);
    }

    @Override
    public void linearize(State state, Vector residual) {
        evaluation(state).linearize(state, residual);
    }

    /** With a remainder the cells must be visited anyway. */
    private Evaluation evaluation(State state) {
        Optional<NodalSystem> complete = nodal().filter(found -> !found.hasRemainder());
        if (complete.isEmpty() || state.rates() == null) {
            return system;
        }
        if (atNodes == null) {
            atNodes = new NodalEvaluation(system, complete.get());
        }
        return atNodes;
    }
}
