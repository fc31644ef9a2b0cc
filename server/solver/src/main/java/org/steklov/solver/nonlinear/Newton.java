package org.steklov.solver.nonlinear;

import java.util.stream.IntStream;
import org.steklov.problem.SolverOptions;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.work.Vectors;

/**
 * Damped inexact Newton (Castillo, chapter 3), with a backtracking line search and Eisenstat and Walker's second
 * choice of forcing terms. With an incomplete Jacobian it is Picard's iteration, or Borsos and Karatson's.
 */
public final class Newton {
    private static final double LOOSEST_FORCING = 0.02;
    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final double SHORTEST_STEP = 1e-10;
    /** So many steps in a row that each gain less than {@link #CREEP} are a stall. */
    private static final int PATIENCE = 6;

    private static final double CREEP = 0.99;
    /** After a relative change below this, the factors still precondition the new Jacobian. */
    private static final double SMALL_CHANGE = 0.01;

    private final Equations equations;
    private final DiscreteSystem system;
    private final LinearSolver solver;
    private final SolverOptions options;
    private final Vectors vectors;
    private final double[] residual;
    private final double[] direction;
    private final double[] trial;
    private final double[] trialResidual;

    public Newton(Equations equations, LinearSolver solver, SolverOptions options) {
        this.equations = equations;
        this.solver = solver;
        this.options = options;
        system = equations.system();
        vectors = system.vectors();
        residual = system.newVector();
        direction = system.newVector();
        trial = system.newVector();
        trialResidual = system.newVector();
    }

    /** Solves in place. If the equations are {@code steady}, a stall is met by pseudo-transient continuation. */
    public Convergence solve(double[] values, boolean steady) {
        double load = equations.load(trial, trialResidual);
        if (!Double.isFinite(equations.linearize(values, residual))) {
            throw system.notFinite(equations.at(values), "at the first guess");
        }
        Criterion criterion = new Criterion(system, options.tolerance(), load, values, residual);
        if (criterion.holdsAtStart(trialResidual)) {
            return criterion.evidence();
        }
        Continuation continuation = new Continuation(equations, solver, criterion, options.maxIterations());
        boolean keepFactors = false;
        for (int iteration = 0, creeping = 0; iteration < options.maxIterations(); iteration++) {
            LinearSolver.Outcome outcome = findDirection(values, keepFactors, forcing(criterion));
            double length = outcome.converged() || outcome.residual() < 0.5 ? search(values, criterion) : 0;
            if (length > 0) {
                vectors.copy(trial, values);
                vectors.copy(trialResidual, residual);
                if (criterion.holdsAfter(direction, values, residual)) {
                    return criterion.evidence();
                }
                // Below the target, only species of small scale are still moving, and the norm does not show them.
                boolean creeps = criterion.contraction() > CREEP && criterion.norm() > criterion.target();
                creeping = creeps && options.damping().isEmpty() ? creeping + 1 : 0;
            } else if (criterion.holdsButForRounding(direction, values, residual)) {
                return criterion.evidence();
            }
            keepFactors = length > 0 && isSmall(length, values);
            if (length == 0 && outcome.spent() && options.preconditioner() != SolverOptions.Preconditioning.AUTO) {
                throw criterion.failure("a linear solve ran out of iterations; raise solver.max_iterations");
            }
            if (length == 0 || creeping == PATIENCE) {
                if (!steady || !continuation.advance(values, residual)) {
                    throw criterion.failure(
                            steady
                                    ? "neither the line search nor pseudo-time steps made progress; there may be no steady state, or it needs a better 'initial' or more solver.max_iterations"
                                    : "the line search stalled");
                }
                creeping = 0;
                keepFactors = false;
            }
            equations.linearize(values, residual);
        }
        throw criterion.failure("solver.max_iterations is reached");
    }

    private double forcing(Criterion criterion) {
        double wanted = options.damping().isPresent() ? 1e-4 : 0.9 * criterion.contraction() * criterion.contraction();
        return Math.min(LOOSEST_FORCING, Math.max(wanted, 0.3 * criterion.target() / criterion.norm()));
    }

    private LinearSolver.Outcome findDirection(double[] values, boolean keepFactors, double forcing) {
        if (keepFactors) {
            solver.keepFactors(equations.at(values));
        } else {
            solver.factor(equations.at(values));
        }
        return solver.solve(residual, direction, forcing);
    }

    private boolean isSmall(double length, double[] values) {
        double[] changes = Vectors.largest(direction, system.domain().species());
        double[] sizes = Vectors.largest(values, system.domain().species());
        return IntStream.range(0, sizes.length).allMatch(s -> length * changes[s] <= SMALL_CHANGE * sizes[s]);
    }

    /** Leaves an acceptable point in {@link #trial} and returns the step's length, or returns 0. */
    private double search(double[] values, Criterion criterion) {
        double length = options.damping().orElse(1);
        while (length >= SHORTEST_STEP) {
            vectors.combine(1, values, -length, direction, trial);
            double norm = equations.residual(trial, trialResidual);
            double ratio = norm / criterion.norm();
            if (ratio <= 1 - SUFFICIENT_DECREASE * length
                    || norm <= criterion.target()
                    || (options.damping().isPresent() && Double.isFinite(norm))) {
                return length;
            }
            if (length == 1 && ratio < 4 && criterion.holdsButForRounding(direction, values, residual)) {
                return 0;
            }
            // The least of the parabola through the squared norms; outside an expression's domain, simply less.
            double least = length / (ratio * ratio - 1 + 2 * length);
            length *= Double.isNaN(norm) ? 0.5 : Math.max(0.2, Math.min(0.5, least));
        }
        return 0;
    }
}
