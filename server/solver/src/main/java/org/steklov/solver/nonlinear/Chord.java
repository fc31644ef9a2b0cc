package org.steklov.solver.nonlinear;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;

/**
 * The iteration for implicit stages in time. It keeps one factored Jacobian over many stages and steps, and makes a new
 * one when the step size changes or convergence slows.
 */
public final class Chord {
    private static final int MOST_ITERATIONS = 15;
    private static final double SLOW = 0.25;
    /** A new factorization costs about as much as this many iterations. */
    private static final int FACTOR_COST = 10;

    private final Equations equations;
    private final DiscreteSystem system;
    private final LinearSolver solver;
    private final double tolerance;
    private final IntToDoubleFunction leeway;
    private final boolean constantJacobian;
    private final double[] residual;
    private final double[] change;
    /** The factors may be used again after the iteration has moved on, so they get a state of their own. */
    private final double[] factoredValues;

    private double factoredShift = Double.NaN;
    private int fewestIterations;
    private int extraIterations;
    private double load;
    private Convergence latest = new Convergence(0, List.of(1.0));

    /** {@code leeway} widens the scale against which a species' error is measured. */
    public Chord(Equations equations, LinearSolver solver, double tolerance, IntToDoubleFunction leeway) {
        this.leeway = leeway;
        this.equations = equations;
        this.solver = solver;
        this.tolerance = tolerance;
        system = equations.system();
        constantJacobian = !system.weak().jacobianKey().isEmpty();
        residual = system.newVector();
        change = system.newVector();
        factoredValues = system.newVector();
    }

    /** Measures residuals against the present equations' load, until the next call. */
    public void takeLoad() {
        load = equations.load(change, residual);
    }

    /** The evidence of the last stage that converged. */
    public Convergence latest() {
        return latest;
    }

    /** Tells that another solver has replaced the factors. */
    public void forgetFactors() {
        factoredShift = Double.NaN;
    }

    /** Solves in place, and returns whether that converged. There is always one step, so no slow change is lost. */
    public boolean solve(double[] values) {
        boolean fresh = !(Math.abs(equations.shift() - factoredShift) <= 1e-9 * factoredShift)
                || (extraIterations > FACTOR_COST && !constantJacobian);
        if (!Double.isFinite(fresh ? refresh(values) : equations.residual(values, residual))) {
            return false;
        }
        Criterion criterion = new Criterion(system, tolerance, load, values, residual, leeway);
        for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
            // Well below the target, since what an iterative solve leaves adds up, stage by stage, in a conserved
            // total.
            double wanted = 0.01 * criterion.target() / criterion.norm();
            if (iteration > 1 && criterion.norm() <= criterion.target() && solver.isIterative()) {
                // What is left is in species of small scale, which only a checked solve attends to.
                solver.solve(residual, change, 1e-4);
            } else {
                solver.approximate(
                        residual, change, Math.min(1e-2, constantJacobian ? wanted : Math.max(wanted, 1e-4)));
            }
            system.vectors().add(-1, change, values);
            if (!Double.isFinite(equations.residual(values, residual))) {
                break;
            }
            if (criterion.holdsAfter(change, values, residual)) {
                fewestIterations = Math.min(fewestIterations, iteration);
                extraIterations += iteration - fewestIterations;
                latest = criterion.evidence();
                return true;
            }
            if (criterion.contraction() > 1 && fresh && criterion.norm() > criterion.target()) {
                break;
            }
            fresh = criterion.contraction() > SLOW && !constantJacobian;
            if (fresh) {
                refresh(values);
            }
        }
        forgetFactors();
        return false;
    }

    private double refresh(double[] values) {
        system.vectors().copy(values, factoredValues);
        double norm = equations.linearize(factoredValues, residual);
        forgetFactors();
        if (Double.isFinite(norm)) {
            solver.factor(equations.at(factoredValues));
            factoredShift = equations.shift();
            fewestIterations = MOST_ITERATIONS;
            extraIterations = 0;
        }
        return norm;
    }
}
