package org.steklov.solver.nonlinear;

import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.steklov.problem.SolverOptions;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.linear.Traps;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.system.Accuracy;
import org.steklov.solver.system.Contrast;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/**
 * Damped inexact Newton (Castillo, chapter 3), with Eisenstat and Walker's second choice of forcing terms. With an
 * incomplete Jacobian it is Picard's iteration, or Borsos and Karatson's. {@link NewtonCriterion} says when it has
 * converged, and {@link Faltering} when it will not.
 */
final class Newton {
    /** Eisenstat and Walker's factor of the squared contraction. */
    private static final double GAMMA = 0.9;

    /** A factorization costs many iterations, so a looser solve than this would only waste it. */
    private static final double LOOSEST_FORCING = 0.02;

    /** No solve goes further below the target than this share of it. */
    private static final double OF_TARGET = 0.3;

    /** Under a fixed damping the contraction says nothing of the linear model, so the forcing is fixed too. */
    private static final double DAMPED_FORCING = 1e-4;

    /** Once the residual is small, a correction is solved for well enough to show in the weakest rows. */
    private static final double CHECKING_FORCING = 1e-3;

    /** Fast reactions fill the residual, so a looser solve would miss the diffusion, unless it has exact interiors. */
    private static final double FORCING_IF_FAST = 1e-7;

    /** A solve that leaves less than this share of its residual still gives a direction of descent. */
    private static final double USABLE = 0.5;

    /** After a relative change below this, the factors still precondition the new Jacobian. */
    private static final double SMALL_CHANGE = 0.01;

    private final Equations equations;
    private final DiscreteSystem system;
    private final LinearSolver solver;
    private final SolverOptions options;
    private final Safeguards safeguards;
    private final Totals totals;
    private final LineSearch search;
    private final Vector residual;
    private final Vector direction;
    private final Vector spare;

    /** The residual of the first start, which later attempts on the same equations are measured against too. */
    private double reference;

    private boolean quiet;
    private boolean seeksTraps;
    private boolean trapped;

    Newton(Equations equations, LinearSolver solver, SolverOptions options, Safeguards safeguards, Totals totals) {
        this.equations = equations;
        this.solver = solver;
        this.options = options;
        this.safeguards = safeguards;
        this.totals = totals;
        system = equations.system();
        search = new LineSearch(equations, safeguards, totals, this::checkCorrection, options.damping());
        residual = system.newVector();
        direction = system.newVector();
        spare = system.newVector();
    }

    /** Gives no warning of rounding from now on. */
    void silence() {
        quiet = true;
    }

    /** From now on, accepts no root before it has looked for {@link Traps} there. */
    void seekTraps() {
        seeksTraps = true;
    }

    /** Solves in place, or throws. A species that vanishes is measured against the larger of its start and its peak. */
    Convergence solve(Vector values, double[] peaks, int mostIterations) {
        Residuals residuals = begin(values);
        Accuracy accuracy = new Accuracy(system, options.tolerance(), values).after(peaks);
        NewtonCriterion criterion = new NewtonCriterion(system, residuals, accuracy, options.tolerance(), spare);
        iterate(values, residuals, accuracy, criterion, mostIterations);
        if (seeksTraps && !trapped && residuals.norm() > 0 && Traps.find(system, solver, values, equations.shift())) {
            trapped = true;
            equations.linearize(values, residual);
            iterate(values, residuals, accuracy, criterion, mostIterations);
        }
        return criterion.evidence(values);
    }

    private void iterate(
            Vector values, Residuals residuals, Accuracy accuracy, NewtonCriterion criterion, int mostIterations) {
        Faltering faltering =
                new Faltering(equations, residuals, accuracy, options.damping().isPresent());
        BooleanSupplier atFloor = () -> criterion.holdsButForRounding(values, residual, direction);
        boolean keepFactors = false;
        for (int iteration = 0; residuals.norm() > 0; iteration++) {
            LinearSolver.Outcome linear = findDirection(values, keepFactors, residuals);
            if (isUsable(linear) && criterion.holds(values, residual, direction)) {
                break;
            }
            if (iteration == mostIterations) {
                throw residuals.failure("solver.max_iterations is reached");
            }
            LineSearch.Move move =
                    isUsable(linear) ? search.move(values, direction, residuals, atFloor) : LineSearch.Move.NONE;
            if (faltering.jumpsToZero(move, values, spare)) {
                keepFactors = false;
            } else if (move.isNone() && atFloor.getAsBoolean()) {
                if (!quiet) {
                    accuracy.warnOfRounding(direction, values);
                }
                break;
            } else {
                faltering.requireHeadway(move, linear);
                keepFactors = isSmall(move, values) && !safeguards.smoother().hasRamps();
            }
            equations.linearize(values, residual);
        }
    }

    private Residuals begin(Vector values) {
        safeguards.begin();
        totals.restore(values);
        double load = equations.load(spare, residual);
        double first = equations.linearize(values, residual);
        if (!Double.isFinite(first)) {
            throw system.notFinite(equations.at(values), "at the first guess");
        }
        reference = reference > 0 ? reference : first;
        return new Residuals(system, options.tolerance(), Math.max(load, reference), first);
    }

    private LinearSolver.Outcome findDirection(Vector values, boolean keepFactors, Residuals residuals) {
        if (keepFactors) {
            solver.keepFactors(equations.at(values));
        } else {
            solver.factor(equations.at(values));
        }
        double forcing = forcingTerm(residuals);
        if (solver.isRoughThroughout() && Contrast.hasFastExchange(system, values)) {
            forcing = Math.min(forcing, FORCING_IF_FAST);
        }
        LinearSolver.Outcome outcome = totals.solve(solver, residual, direction, forcing, equations.shift());
        if (trapped) {
            solver.requireFinished(outcome);
        }
        return outcome;
    }

    /** The linear solve's relative tolerance. */
    private double forcingTerm(Residuals residuals) {
        if (trapped) {
            return Traps.CORRECTION_TOLERANCE;
        }
        if (residuals.isSmall()) {
            return CHECKING_FORCING;
        }
        double contraction = residuals.contraction();
        double wanted = options.damping().isPresent() ? DAMPED_FORCING : GAMMA * contraction * contraction;
        return Math.min(LOOSEST_FORCING, Math.max(wanted, OF_TARGET * residuals.target() / residuals.norm()));
    }

    private boolean checkCorrection(Vector defect, Vector correction) {
        return isUsable(totals.solve(
                solver,
                defect,
                correction,
                trapped ? Traps.CORRECTION_TOLERANCE : CHECKING_FORCING,
                equations.shift()));
    }

    private static boolean isUsable(LinearSolver.Outcome outcome) {
        return outcome.converged() || outcome.residual() < USABLE;
    }

    private boolean isSmall(LineSearch.Move move, Vector values) {
        double[] changes = direction.largest();
        double[] sizes = values.largest();
        return IntStream.range(0, sizes.length).allMatch(s -> move.length() * changes[s] <= SMALL_CHANGE * sizes[s]);
    }
}
