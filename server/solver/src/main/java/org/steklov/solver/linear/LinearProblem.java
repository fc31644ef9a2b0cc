package org.steklov.solver.linear;

import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.solver.model.Equation;
import org.steklov.solver.model.Model;
import org.steklov.solver.system.Accuracy;
import org.steklov.solver.system.Contrast;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.util.Hashing;

/** Solves a steady linear problem, or says why it has no one solution. */
public final class LinearProblem {
    private static final double PROBE_TOLERANCE = 1e-6;
    /** A correction is solved for to this share of its residual, which is enough to tell its size. */
    private static final double CORRECTION_TOLERANCE = 1e-3;

    private static final int MOST_CORRECTIONS = 30;

    /** Corrections that shrink by less than this have reached what rounding allows. */
    private static final double SHRINKING = 0.7;

    /** If they are still larger than this beside the solution, and the residual is above the tolerance, there is none. */
    private static final double SETTLED = 1e-3;

    /** If they are larger than this, there is none whatever the residual. */
    private static final double MEANINGLESS = 0.1;

    private LinearProblem() {}

    /**
     * Solves in place, from values that are 0 but for the Dirichlet ones.
     *
     * @param factored whether the Jacobian and its factors are there from an earlier problem
     */
    public static Convergence solve(
            DiscreteSystem system, LinearSolver solver, Vector values, double tolerance, boolean factored) {
        State start = State.steady(0, values);
        Vector defect = system.newVector();
        if (factored) {
            system.residual(start, defect);
        } else {
            system.linearize(start, defect);
        }
        if (!Double.isFinite(defect.norm())) {
            throw system.notFinite(start, "in the equations");
        }

        if (factored) {
            solver.adopt(start);
        } else {
            solver.factor(start);
        }
        Vector change = system.newVector();
        LinearSolver.Outcome outcome = solver.solve(defect, change, tolerance);
        double load = defect.norm();
        values.add(-1, change);
        double residual = outcome.residual();
        boolean atFloor = residual > tolerance && residual < 1 && !outcome.spent();
        if (atFloor || (outcome.converged() && (!outcome.even() || new Contrast(system).isHigh(values)))) {
            residual = refine(system, solver, values, tolerance, load);
        } else if (!outcome.converged()) {
            residual = Double.NaN;
        }
        if (Double.isNaN(residual)) {
            throw failure(system, outcome, tolerance);
        }
        if (!factored && mayBeSingular(system, solver)) {
            requireRegular(system, solver, defect);
        }
        return new Convergence(residual, outcome.history());
    }

    /**
     * Corrects the solution until that changes no row. Where rows differ greatly in size the residual hides errors, and the
     * matrix itself is in doubt, since beside a large diffusion its rows no longer sum to zero. The cells' own residual
     * works on differences and has no such error.
     *
     * @return that residual over the load, or NaN if the corrections do not settle or it is more than rounding explains
     */
    private static double refine(
            DiscreteSystem system, LinearSolver solver, Vector values, double tolerance, double load) {
        Accuracy accuracy = new Accuracy(system, tolerance, system.newVector());
        Vector defect = system.newVector();
        Vector change = system.newVector();
        double step = Double.POSITIVE_INFINITY;
        double shrinkage = 0;
        boolean negligible = false;
        for (int i = 0; i < MOST_CORRECTIONS && !negligible && shrinkage <= SHRINKING; i++) {
            system.residual(State.steady(0, values), defect);
            solver.solve(defect, change, CORRECTION_TOLERANCE);
            values.add(-1, change);
            negligible = accuracy.isNegligible(change, values);
            shrinkage = accuracy.doubt(change, values).share() / step;
            step = accuracy.doubt(change, values).share();
        }
        if (!negligible) {
            // Steps that shrink slowly have many more like them still to come.
            change.setScaled(shrinkage < 1 ? 1 / (1 - shrinkage) : 1, change);
            accuracy.warnOfRounding(change, values);
        }
        system.residual(State.steady(0, values), defect);
        double residual = load == 0 ? 0 : defect.norm() / load;
        system.beyondRounding(defect, values, change);
        return (residual <= tolerance && step <= MEANINGLESS) || (step <= SETTLED && change.norm() <= tolerance * load)
                ? residual
                : Double.NaN;
    }

    private static SteklovException failure(DiscreteSystem system, LinearSolver.Outcome outcome, double tolerance) {
        String reached = "the residual is " + Text.number(outcome.residual(), 3) + " after "
                + system.monitor().linearIterations() + " iterations, and the tolerance " + Text.number(tolerance);
        return SteklovException.noConvergence(
                outcome.spent()
                        ? "did not converge: " + reached
                                + "; raise solver.max_iterations, or leave solver.preconditioner at auto"
                        : "did not converge: " + reached
                                + "; the equations are singular, or so nearly that rounding hides their solution, and may have no steady state");
    }

    /** Species can exchange a conserved total only where one of them has no Dirichlet part. */
    private static boolean mayBeSingular(DiscreteSystem system, LinearSolver solver) {
        Model model = system.model();
        return solver.isPerturbed()
                || IntStream.range(0, model.speciesCount())
                        .anyMatch(s -> model.equations(s).anyMatch(Equation::isImmobile))
                || system.pieces().stream()
                        .flatMapToInt(pieces -> pieces.unanchoredSpecies().stream())
                        .anyMatch(system.weak().coupling()::feedsBack);
    }

    /** A singular system may happen to fit its own right-hand side, but will not fit an arbitrary one. */
    private static void requireRegular(DiscreteSystem system, LinearSolver solver, Vector probe) {
        Vector rows = system.rowSizes();
        probe.setEach(row -> rows.at(row) * (1 + (double) (Hashing.mix(row.unknown()) >>> 11) * 0x1p-53));
        system.constraints().clear(probe);
        if (!solver.solve(probe, system.newVector(), PROBE_TOLERANCE).converged()) {
            if (new Contrast(system).isExtreme()) {
                throw SteklovException.noConvergence(
                        "did not converge: the coefficients differ so much from place to place that rounding makes the equations singular; a contrast of 1e8 is as good as infinite, and can be solved");
            }
            throw SteklovException.badInput(
                    "species",
                    "the equations are singular: they do not fix one steady state. If the species only turn into one another,"
                            + " their total depends on the start; add a [time] table with then = \"steady\", a Dirichlet part or a decay");
        }
    }
}
