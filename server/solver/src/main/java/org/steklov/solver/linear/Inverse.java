package org.steklov.solver.linear;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Monitor;

/** The method's own answer to a system with the Jacobian, unchecked, and the factors that it rests on. */
final class Inverse {
    private final DiscreteSystem system;
    private final Strategy strategy;
    private final int maxIterations;
    private @Nullable State state;
    private boolean oldFactors;

    Inverse(DiscreteSystem system, Strategy strategy, int maxIterations) {
        this.system = system;
        this.strategy = strategy;
        this.maxIterations = maxIterations;
    }

    /** Takes note of the state at which the Jacobian was assembled, and of whether the factors are an earlier one's. */
    void moveTo(State at, boolean withOldFactors) {
        state = at;
        oldFactors = withOldFactors;
    }

    @SuppressWarnings("ReferenceEquality") // A state is a token here; equal ones may have other Jacobians.
    boolean isAt(@Nullable State at) {
        return state == at;
    }

    boolean hasOldFactors() {
        return oldFactors;
    }

    void factor() {
        system.monitor().enter(Monitor.Phase.FACTOR);
        oldFactors = false;
        strategy.method().factor(system, requireNonNull(state));
    }

    /** The iterations for a right-hand side of this size. */
    Budget budget(double size) {
        return new Budget(system.monitor(), maxIterations, size);
    }

    /** Solves to a bound on the residual. If the method proves too slow, a sturdier one starts again. */
    void apply(Vector b, Vector x, double target, @Nullable Vector divisors, Budget budget) {
        system.monitor().enter(Monitor.Phase.ITERATE);
        if (!(target > 0) || budget.isSpent()) {
            x.fill(0);
            return;
        }
        Method.Goal goal = new Method.Goal(target, divisors, budget, strategy::shouldChange);
        strategy.method().solve(system, b, x, goal);
        if (budget.wasAbandoned()) {
            strategy.change(system, requireNonNull(state));
            apply(b, x, target, divisors, budget.renewed(maxIterations));
        }
    }

    /** Changes to {@code direct}, if that may be done. */
    void becomeExact() {
        if (strategy.shouldBecomeExact()) {
            strategy.change(system, requireNonNull(state));
        }
    }

    /** Changes to a sturdier method, and returns whether there was one. */
    boolean changeMethod() {
        if (!strategy.shouldChange(Double.POSITIVE_INFINITY)) {
            return false;
        }
        strategy.change(system, requireNonNull(state));
        return true;
    }
}
