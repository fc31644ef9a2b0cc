package org.steklov.solver.nonlinear;

import java.util.List;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/**
 * The iteration for implicit stages in time: Newton's method with a {@link KeptJacobian}, which is renewed when convergence
 * slows. {@link StageCriterion} says when a stage has converged.
 */
public final class Chord {
    /** A stage that needs more than this is better served by a shorter step. */
    private static final int MOST_ITERATIONS = 15;

    /** An iteration that leaves more than this share of the error is slow enough to pay for a new Jacobian. */
    private static final double SLOW = 0.25;

    /** One that leaves more than this may have met rounding. */
    private static final double STALLED = 0.5;

    /** A linear solve reduces its residual by between these; a stale Jacobian would waste more. */
    private static final double ROUGH_SOLVE = 1e-2;

    private static final double FINE_SOLVE = 1e-4;

    /** It aims this far below the target, since what it leaves adds up, stage by stage, in a conserved total. */
    private static final double BELOW_TARGET = 0.01;

    private final Equations equations;
    private final DiscreteSystem system;
    private final LinearSolver solver;
    private final double tolerance;
    private final Safeguards safeguards;
    private final KeptJacobian jacobian;
    private final StageCriterion criterion;
    private final LostMass lostMass;
    private final Vector residual;
    private final Vector change;
    private final Vector previous;
    private double load;
    private Convergence latest = new Convergence(0, List.of(1.0));

    public Chord(
            Equations equations, LinearSolver solver, Safeguards safeguards, double tolerance, Yardstick yardstick) {
        this.equations = equations;
        this.solver = solver;
        this.safeguards = safeguards;
        this.tolerance = tolerance;
        system = equations.system();
        jacobian = new KeptJacobian(equations, solver);
        criterion = new StageCriterion(system, tolerance, yardstick);
        lostMass = new LostMass(system);
        residual = system.newVector();
        change = system.newVector();
        previous = system.newVector();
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
        jacobian.forget();
    }

    /** Solves in place, and returns whether that converged. There is always one step, so no slow change is lost. */
    public boolean solve(Vector values) {
        boolean fresh = jacobian.isStale();
        double first = fresh ? renewJacobian(values) : equations.residual(values, residual);
        if (!Double.isFinite(first)) {
            return false;
        }
        Residuals residuals = new Residuals(system, tolerance, load, first);
        criterion.begin(values, residual);
        safeguards.begin();
        for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
            findChange(residuals, iteration);
            boolean restrained = advance(values);
            double norm = equations.residual(values, residual);
            if (!Double.isFinite(norm)) {
                break;
            }
            residuals.add(norm);
            if (hasConverged(values, residuals, fresh)) {
                jacobian.served(iteration);
                latest = residuals.evidence();
                lostMass.check(residual, values, equations.shift());
                return true;
            }
            if (isDiverging(residuals, fresh)) {
                break;
            }

            // The first iteration mostly removes the guess's error, and says little of the Jacobian.
            boolean slow = iteration > 1 && contraction(residuals) > SLOW;
            fresh = (restrained || slow) && !jacobian.isConstant();
            if (fresh) {
                renewJacobian(values);
                criterion.rescale(residual);
            }
        }
        jacobian.forget();
        return false;
    }

    private void findChange(Residuals residuals, int iteration) {
        if (iteration > 1 && residuals.isSmall() && solver.isIterative()) {
            // What is left is in rows of small scale, which only a checked solve attends to.
            solver.solve(residual, change, FINE_SOLVE);
            return;
        }
        double wanted = BELOW_TARGET * residuals.target() / residuals.norm();
        solver.approximate(
                residual, change, Math.min(ROUGH_SOLVE, jacobian.isConstant() ? wanted : Math.max(wanted, FINE_SOLVE)));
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

    private boolean hasConverged(Vector values, Residuals residuals, boolean freshJacobian) {
        boolean accurate = criterion.holdsAfter(change, values, residual, equations.shift());
        if (accurate && residuals.isSmall()) {
            return true;
        }
        // On a ramp, a stall with a stale Jacobian says nothing of rounding.
        boolean stalled = contraction(residuals) > STALLED
                && (freshJacobian || !safeguards.smoother().hasRamps());
        return stalled && criterion.holdsButForRounding(residuals, change, values, residual);
    }

    /** On a ramp the residual may well rise before it falls. */
    private boolean isDiverging(Residuals residuals, boolean freshJacobian) {
        boolean rising = residuals.contraction() > 1 && !residuals.isSmall();
        return rising && freshJacobian && !safeguards.smoother().hasRamps();
    }

    /** The last iteration's, in whatever has not yet converged. */
    private double contraction(Residuals residuals) {
        return Math.max(criterion.contraction(), residuals.isSmall() ? 0 : residuals.contraction());
    }

    private double renewJacobian(Vector values) {
        double norm = jacobian.renew(values, residual);
        if (Double.isFinite(norm)) {
            lostMass.rescale();
        }
        return norm;
    }
}
