package org.steklov.solver.linear;

import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import org.steklov.problem.SolverOptions.Preconditioning;
import org.steklov.solver.krylov.Control;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** A way to solve with the Jacobian. Its result is not trusted: the caller recomputes the residual. */
interface Method {
    /**
     * When to stop.
     *
     * @param target a bound on the residual's norm
     * @param divisors if given, each row is divided by its divisor before the norm is taken
     * @param tooMany says whether so many more iterations would cost more than another method
     */
    record Goal(double target, @Nullable Vector divisors, Budget budget, DoublePredicate tooMany) {
        /** No recurrence says anything true below this share of its start. */
        private static final double ROUNDING = 1e-15;

        /** With no divisor over 1, a goal that implies this one as far as rounding allows. Divisors that it has already stay. */
        Goal inRowsDividedBy(Vector given, Vector b) {
            if (divisors != null) {
                return this;
            }
            return new Goal(Math.max(target, ROUNDING * b.norm(given)), given, budget, tooMany);
        }

        Control control() {
            return budget.until(target, tooMany);
        }
    }

    Preconditioning name();

    /** Takes on the Jacobian that has been assembled at this state. */
    void factor(DiscreteSystem system, State state);

    void solve(DiscreteSystem system, Vector b, Vector x, Goal goal);

    /** Tells that another method is about to take its place, and may need its memory. */
    default void release() {}

    /** Whether the factors are known to belong to a slightly different matrix. */
    boolean isPerturbed();
}
