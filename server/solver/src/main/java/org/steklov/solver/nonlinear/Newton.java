package org.steklov.solver.nonlinear;

import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.steklov.problem.SolverOptions;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.system.Accuracy;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/**
 * Damped inexact Newton (Castillo, chapter 3), with Eisenstat and Walker's second choice of forcing terms. With an
 * incomplete Jacobian it is Picard's iteration, or Borsos and Karatson's. It has converged when the residual is small, and
 * the next correction would be negligible in every row.
 */
final class Newton {
    private static final double LOOSEST_FORCING = 0.02;

    /** Once the residual is small, a correction is solved for well enough to show in the weakest rows. */
    private static final double CHECKING_FORCING = 1e-3;

    /** So many steps in a row that each gain less than {@link #CREEP} are a stall. */
    private static final int PATIENCE = 6;

    private static final double CREEP = 0.99;

    /** Even toward a multiple root, Newton's steps contract by more than this. */
    private static final double FALTERING = 0.5;

    /** After a relative change below this, the factors still precondition the new Jacobian. */
    private static final double SMALL_CHANGE = 0.01;

    /** A residual above the target passes for rounding only if its correction is no larger than this. */
    private static final double SETTLED = 1e-3;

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

    /** The largest residual of a start, which later attempts on the same equations are measured against too. */
    private double reference;

    Newton(Equations equations, LinearSolver solver, SolverOptions options, Safeguards safeguards, Totals totals) {
        this.equations = equations;
        this.solver = solver;
        this.options = options;
        this.safeguards = safeguards;
        this.totals = totals;
        system = equations.system();
        search = new LineSearch(
                equations,
                safeguards,
                totals,
                (defect, correction) ->
                        isUsable(totals.solve(solver, defect, correction, CHECKING_FORCING, equations.shift())),
                options.damping());
        residual = system.newVector();
        direction = system.newVector();
        spare = system.newVector();
    }

    /** Solves in place, or throws. A species that vanishes is measured against the larger of its start and its peak. */
    Convergence solve(Vector values, double[] peaks, int mostIterations) {
        Residuals residuals = begin(values);
        Accuracy accuracy = new Accuracy(system, options.tolerance(), values).after(peaks);
        boolean keepFactors = false;
        for (int iteration = 0, creeping = 0; residuals.norm() > 0; iteration++) {
            LinearSolver.Outcome outcome = findDirection(values, keepFactors, residuals);
            boolean usable = isUsable(outcome);
            if (usable
                    && accuracy.isNegligible(direction, values)
                    && (residuals.isSmall() || isRounding(residuals, values))) {
                break;
            }
            if (iteration == mostIterations) {
                throw residuals.failure("solver.max_iterations is reached");
            }
            BooleanSupplier atFloor = () -> isAtFloor(residuals, accuracy, values);
            LineSearch.Step step = usable ? search.step(values, direction, residuals, atFloor) : LineSearch.Step.NONE;
            double length = step.length();
            if (step.contraction() > FALTERING && jumpToZero(accuracy.vanishing(values), values, residuals)) {
                keepFactors = false;
                equations.linearize(values, residual);
                continue;
            }
            if (length == 0 && atFloor.getAsBoolean()) {
                accuracy.warnOfRounding(direction, values);
                break;
            }
            if (length == 0 && outcome.spent()) {
                throw residuals.failure("a linear solve ran out of iterations; raise solver.max_iterations");
            }
            creeping = step.contraction() > CREEP && options.damping().isEmpty() ? creeping + 1 : 0;
            if (length == 0 || creeping == PATIENCE) {
                throw residuals.failure("the line search stalled");
            }
            keepFactors = isSmall(length, values) && !safeguards.smoother().hasRamps();
            equations.linearize(values, residual);
        }
        if (!residuals.isSmall()) {
            // A species that starts at rest has no part in the first residual, though its rounding may be most of the
            // last.
            system.multiply(SparseMatrix.Product.OWN, values, spare);
            system.constraints().clear(spare);
            residuals.raiseReference(spare.norm());
        }
        return residuals.evidence();
    }

    private static boolean isUsable(LinearSolver.Outcome outcome) {
        return outcome.converged() || outcome.residual() < 0.5;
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
        return totals.solve(solver, residual, direction, forcing(residuals), equations.shift());
    }

    private double forcing(Residuals residuals) {
        if (residuals.isSmall()) {
            return CHECKING_FORCING;
        }
        double wanted = options.damping().isPresent() ? 1e-4 : 0.9 * residuals.contraction() * residuals.contraction();
        return Math.min(LOOSEST_FORCING, Math.max(wanted, 0.3 * residuals.target() / residuals.norm()));
    }

    /** Toward a multiple root at 0 the Jacobian vanishes, and the steps falter. Goes there if that solves those species' rows. */
    private boolean jumpToZero(BitSet vanishing, Vector values, Residuals residuals) {
        if (vanishing.isEmpty()) {
            return false;
        }
        Vector zeroed = values.zeros();
        zeroed.setEach(row -> vanishing.get(row.species()) ? 0 : values.at(row));
        system.impose(equations.time(), zeroed);
        double norm = equations.residual(zeroed, spare);
        double[] left = spare.largest();
        if (!Double.isFinite(norm) || vanishing.stream().anyMatch(s -> left[s] != 0)) {
            return false;
        }
        values.set(zeroed);
        residuals.add(norm);
        return true;
    }

    private boolean isRounding(Residuals residuals, Vector values) {
        system.beyondRounding(residual, values, spare);
        return residuals.isSmallButForRounding(spare);
    }

    /** Whether rounding explains the residual, as a whole and in each species' scaled rows. */
    private boolean isAtFloor(Residuals residuals, Accuracy accuracy, Vector values) {
        if (!(residuals.isSmall() || accuracy.doubt(direction, values).share() <= SETTLED)
                || !isRounding(residuals, values)) {
            return false;
        }
        int species = system.domain().species();
        double[] beyond = spare.norms(system.rowSizes());
        double[] whole = residual.norms(system.rowSizes());
        double[] changes = direction.largest();
        double[] sizes = values.largest();
        return IntStream.range(0, species)
                .allMatch(s ->
                        beyond[s] <= 0.1 * whole[s] || changes[s] <= Accuracy.allowed(options.tolerance()) * sizes[s]);
    }

    private boolean isSmall(double length, Vector values) {
        double[] changes = direction.largest();
        double[] sizes = values.largest();
        return IntStream.range(0, sizes.length).allMatch(s -> length * changes[s] <= SMALL_CHANGE * sizes[s]);
    }
}
