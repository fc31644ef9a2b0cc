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
    private final DiscreteSystem system;
    private @Nullable WeakForm followed;
    private @Nullable Integrated integrated;
    private Optional<NodalSystem> nodal = Optional.empty();
    private @Nullable NodalEvaluation atNodes;

    public Lumping(DiscreteSystem system) {
        this.system = system;
    }

    /** The present equations at the nodes, unless their mass is not lumped, or is only partly so under upwinding. */
    public Optional<NodalSystem> nodal() {
        if (!system.weak().equals(followed)) {
            followed = system.weak();
            atNodes = null;
            nodal = NodalForm.of(followed, system.domain().work().cancellation())
                    .filter(this::isFreeOfUpwinding)
                    .flatMap(this::integrate);
        }
        return nodal;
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
        if (integrated == null || !integrated.serves(form)) {
            integrated = new Integrated(system, form);
        }
        return integrated.isFinite() ? Optional.of(new NodalSystem(system, form, integrated)) : Optional.empty();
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
