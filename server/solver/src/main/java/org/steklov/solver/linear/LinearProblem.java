package org.steklov.solver.linear;

import java.util.OptionalDouble;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.solver.system.Contrast;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** Solves a steady linear problem, or says why it has no one solution. */
public final class LinearProblem {
    private LinearProblem() {}

    /**
     * Solves in place, from values that are 0 but for the Dirichlet ones.
     *
     * @param factored whether the Jacobian and its factors are there from an earlier problem
     */
    public static Convergence solve(
            DiscreteSystem system, LinearSolver solver, Vector values, double tolerance, boolean factored) {
        Vector load = prepare(system, solver, State.steady(0, values), factored);
        Vector change = system.newVector();
        LinearSolver.Outcome outcome = solver.solveButForRounding(load, change, tolerance);
        values.add(-1, change);
        OptionalDouble residual = outcome.converged() ? OptionalDouble.of(outcome.residual()) : OptionalDouble.empty();
        if (outcome.converged() && Traps.find(system, solver, values, /* shift= */ 0)) {
            residual = IterativeRefinement.refineBesideTrap(system, solver, values, tolerance, load);
        } else if (needsRefining(system, outcome, values, tolerance)) {
            residual = IterativeRefinement.refine(system, solver, values, tolerance, load);
        }
        if (residual.isEmpty()) {
            throw failure(system, solver, outcome, tolerance);
        }
        if (!factored) {
            Singularity.refuse(system, solver);
        }
        double reached = residual.getAsDouble();
        double settled = HeldFlows.settle(system, solver, /* time= */ 0, values, tolerance, reached * load.norm())
                .map(fall -> fall.after() / load.norm())
                .orElse(reached);
        return new Convergence(settled, outcome.history());
    }

    /** Readies the solver, and returns the residual at the start. */
    private static Vector prepare(DiscreteSystem system, LinearSolver solver, State start, boolean factored) {
        Vector load = system.newVector();
        if (factored) {
            system.residual(start, load);
        } else {
            system.linearize(start, load);
        }
        if (!Double.isFinite(load.norm())) {
            throw system.notFinite(start, "in the equations");
        }
        if (factored) {
            solver.adopt(start);
        } else {
            solver.factor(start);
        }
        return load;
    }

    /** Whether rounding may have held the residual up, or a small one may hide an error. */
    private static boolean needsRefining(
            DiscreteSystem system, LinearSolver.Outcome outcome, Vector values, double tolerance) {
        boolean atFloor =
                outcome.residual() > tolerance && (outcome.converged() || (outcome.residual() < 1 && !outcome.spent()));
        if (atFloor) {
            return true;
        }
        return outcome.converged() && (!outcome.even() || new Contrast(system).isHigh(values));
    }

    private static SteklovException failure(
            DiscreteSystem system, LinearSolver solver, LinearSolver.Outcome outcome, double tolerance) {
        String reached = "the residual is " + Text.number(outcome.residual(), 3) + " after "
                + system.monitor().linearIterations() + " iterations, and the tolerance " + Text.number(tolerance);
        String advice = outcome.spent()
                ? solver.adviceIfSpent()
                : "the equations are singular, or so nearly that rounding hides their solution, and may have no steady state";
        return SteklovException.noConvergence("did not converge: " + reached + "; " + advice);
    }
}
