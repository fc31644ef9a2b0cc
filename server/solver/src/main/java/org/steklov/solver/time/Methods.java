package org.steklov.solver.time;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.nodal.NodalSystem;
import org.steklov.solver.system.Stride;
import org.steklov.solver.vector.Vector;

/** The explicit and the implicit method, each made when first wanted, and the {@link Choice} between them. */
final class Methods {
    /** Beside implicit steps, the stiffness is measured only once in so many. */
    private static final int STEPS_A_SURVEY = 4;

    private final Supplier<Optional<NodalSystem>> nodal;
    private final Function<NodalSystem, ExplicitMethod> newExplicit;
    private final Supplier<ImplicitMethod> newImplicit;
    private final Choice choice;

    private @Nullable ExplicitMethod explicit;
    private @Nullable ImplicitMethod implicit;
    private boolean mayBeExplicit;
    private int unsurveyed;

    /** {@code nodal} gives the present equations, if explicit steps can take them. */
    Methods(
            Supplier<Optional<NodalSystem>> nodal,
            Function<NodalSystem, ExplicitMethod> newExplicit,
            Supplier<ImplicitMethod> newImplicit,
            double implicitCost) {
        this.newExplicit = newExplicit;
        this.nodal = nodal;
        this.newImplicit = newImplicit;
        choice = new Choice(
                length -> requireNonNull(explicit).cost(length),
                () -> requireNonNull(explicit).longest(),
                implicitCost);
    }

    /** Takes on the state from which the next attempts start. */
    void beginStep(double time, Vector values) {
        Optional<NodalSystem> present = nodal.get();
        mayBeExplicit = present.isPresent();
        if (present.isEmpty()) {
            return;
        }
        if (explicit == null) {
            explicit = newExplicit.apply(present.get());
        }
        unsurveyed = choice.isExplicit() ? 0 : (unsurveyed + 1) % STEPS_A_SURVEY;
        if (unsurveyed == 0) {
            explicit.survey(present.get(), time, values);
        }
    }

    /** Chooses the method for the next attempt, and sets the size for it. */
    void choose(StepSize size, Choice.Outlook outlook) {
        if (!mayBeExplicit || unsurveyed > 0) {
            return;
        }
        boolean wasExplicit = choice.isExplicit();
        size.restartAt(choice.review(size.value(), outlook));
        if (choice.isExplicit()) {
            size.keepWithin(requireNonNull(explicit).longest());
        } else if (wasExplicit) {
            requireNonNull(explicit).forgetRates();
            current().forgetRates();
        }
    }

    /** Takes note of an attempt whose stages were tried. */
    void note(Stride stride, Verdict verdict) {
        if (mayBeExplicit) {
            choice.note(stride, verdict);
        }
    }

    StepMethod current() {
        if (mayBeExplicit && choice.isExplicit()) {
            return requireNonNull(explicit);
        }
        if (implicit == null) {
            implicit = newImplicit.get();
            if (nodal.get().isEmpty()) {
                // The factors may have displaced the equations at the nodes, which it would keep alive.
                mayBeExplicit = false;
                explicit = null;
            }
        }
        return implicit;
    }

    /** Tells that the equations have changed. */
    void forgetFactors() {
        if (implicit != null) {
            implicit.forgetFactors();
        }
    }
}
