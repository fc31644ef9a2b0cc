package org.steklov.solver.nonlinear;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/**
 * The iteration for implicit stages in time. It keeps one factored Jacobian over many stages and steps, and makes a new
 * one when the step size changes or convergence slows.
 */
public final class Chord {
    private static final int MOST_ITERATIONS = 15;
    private static final double SLOW = 0.25;
    private static final double STALLED = 0.5;
    /** A new factorization costs about as much as this many iterations. */
    private static final int FACTOR_COST = 10;

    /** A linear solve reduces its residual by between these; a stale Jacobian would waste more. */
    private static final double ROUGH_SOLVE = 1e-2;

    private static final double FINE_SOLVE = 1e-4;
    private static final double BELOW_TARGET = 0.01;

    private final Equations equations;
    private final DiscreteSystem system;
    private final LinearSolver solver;
    private final double tolerance;
    private final Safeguards safeguards;
    private final StageCriterion criterion;
    private final LostMass lostMass;
    private final boolean constantJacobian;
    private final Vector residual;
    private final Vector change;
    private final Vector previous;
    /** The factors may be used again after the iteration has moved on, so they get a state of their own. */
    private final Vector factoredValues;

    private @Nullable State factored;
    private double factoredShift = Double.NaN;
    private int fewestIterations;
    private int extraIterations;
    private double load;
    private Convergence latest = new Convergence(0, List.of(1.0));

    public Chord(
            Equations equations, LinearSolver solver, Safeguards safeguards, double tolerance, Yardstick yardstick) {
        this.equations = equations;
        this.solver = solver;
        this.safeguards = safeguards;
        this.tolerance = tolerance;
        system = equations.system();
        criterion = new StageCriterion(system, tolerance, yardstick);
        lostMass = new LostMass(system);
        constantJacobian = !system.weak().jacobianKey().isEmpty();
        residual = system.newVector();
        change = system.newVector();
        previous = system.newVector();
        factoredValues = system.newVector();
    }

    /** Measures residuals against the present equations' load, until the next call. */
    public void takeLoad() {
        load = Math.max(equations.load(change, residual), equations.shift() * criterion.leastMass());
    }

    /** The evidence of the last stage that converged. */
    public Convergence latest() {
        return latest;
    }

    /** Tells that the equations have changed. */
    public void forgetFactors() {
        factoredShift = Double.NaN;
    }

    /** Solves in place, and returns whether that converged. There is always one step, so no slow change is lost. */
    public boolean solve(Vector values) {
        boolean fresh = !solver.isFactoredAt(factored)
                || !(Math.abs(equations.shift() - factoredShift) <= 1e-9 * factoredShift)
                || (extraIterations > FACTOR_COST && !constantJacobian);
        double first = fresh ? refresh(values) : equations.residual(values, residual);
        if (!Double.isFinite(first)) {
            return false;
        }
        Residuals residuals = new Residuals(system, tolerance, load, first);
        criterion.begin(values, residual);
        safeguards.begin();
        // On a ramp the residual may well rise before it falls, and a stale Jacobian says nothing of rounding.
        boolean ramps = safeguards.smoother().hasRamps();
        for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
            findChange(residuals, iteration);
            boolean restrained = advance(values);
            double norm = equations.residual(values, residual);
            if (!Double.isFinite(norm)) {
                break;
            }
            residuals.add(norm);
            boolean accurate = criterion.holdsAfter(change, values, residual, equations.shift());
            double contraction = Math.max(criterion.contraction(), residuals.isSmall() ? 0 : residuals.contraction());
            boolean stalled = contraction > STALLED && (fresh || !ramps);
            if ((accurate && residuals.isSmall())
                    || (stalled && criterion.holdsButForRounding(residuals, change, values, residual))) {
                fewestIterations = Math.min(fewestIterations, iteration);
                extraIterations += iteration - fewestIterations;
                latest = residuals.evidence();
                lostMass.check(residual, values, equations.shift());
                return true;
            }
            if (residuals.contraction() > 1 && fresh && !residuals.isSmall() && !ramps) {
                break;
            }
            fresh = (restrained || contraction > SLOW) && !constantJacobian;
            if (fresh) {
                refresh(values);
                criterion.rescale(residual);
            }
        }
        forgetFactors();
        return false;
    }

    private void findChange(Residuals residuals, int iteration) {
        if (iteration > 1 && residuals.isSmall() && solver.isIterative()) {
            // What is left is in rows of small scale, which only a checked solve attends to.
            solver.solve(residual, change, FINE_SOLVE);
            return;
        }
        // Well below the target, since what an iterative solve leaves adds up, stage by stage, in a conserved total.
        double wanted = BELOW_TARGET * residuals.target() / residuals.norm();
        solver.approximate(
                residual, change, Math.min(ROUGH_SOLVE, constantJacobian ? wanted : Math.max(wanted, FINE_SOLVE)));
    }

    /** Makes the change, and returns whether the safeguards cut it short. */
    private boolean advance(Vector values) {
        if (system.weak().isLinear()) {
            values.add(-1, change);
            return false;
        }
        previous.set(values);
        values.add(-1, change);
        return safeguards.restrain(equations.time(), previous, values);
    }

    private double refresh(Vector values) {
        factoredValues.set(values);
        double norm = equations.linearize(factoredValues, residual);
        forgetFactors();
        if (Double.isFinite(norm)) {
            factored = equations.at(factoredValues);
            solver.factor(factored);
            lostMass.rescale();
            factoredShift = equations.shift();
            fewestIterations = MOST_ITERATIONS;
            extraIterations = 0;
        }
        return norm;
    }
}
