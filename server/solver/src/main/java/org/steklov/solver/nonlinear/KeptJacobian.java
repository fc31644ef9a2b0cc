package org.steklov.solver.nonlinear;

import org.jspecify.annotations.Nullable;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** The one factored Jacobian that serves {@link Chord} over many stages and steps, and whether it still should. */
final class KeptJacobian {
    /** A new factorization costs about as much as this many iterations. */
    private static final int FACTOR_COST = 10;

    /** Shifts that agree to this differ only by the rounding of a step's length. */
    private static final double SAME_SHIFT = 1e-9;

    private final Equations equations;
    private final LinearSolver solver;
    private final boolean constant;

    /** The factors may be used again after the iteration has moved on, so they get a state of their own. */
    private final Vector values;

    private @Nullable State factored;
    private double shift = Double.NaN;
    private int fewestIterations;
    private int extraIterations;

    KeptJacobian(Equations equations, LinearSolver solver) {
        this.equations = equations;
        this.solver = solver;
        constant = equations.system().weak().constantJacobian().isPresent();
        values = equations.system().newVector();
    }

    /** Whether it depends on neither the state nor the time, so that a new one would be no better. */
    boolean isConstant() {
        return constant;
    }

    /** Whether it is another step size's, has been replaced in the solver, or has cost more than a new one would. */
    boolean isStale() {
        boolean sameShift = Math.abs(equations.shift() - shift) <= SAME_SHIFT * shift;
        boolean worn = extraIterations > FACTOR_COST && !constant;
        return !sameShift || !solver.isFactoredAt(factored) || worn;
    }

    /** Makes it anew at a state, with the residual there, whose norm it returns. Nothing is factored unless that is finite. */
    double renew(Vector at, Vector residual) {
        values.set(at);
        double norm = equations.linearize(values, residual);
        forget();
        if (Double.isFinite(norm)) {
            factored = equations.at(values);
            solver.factor(factored);
            shift = equations.shift();
            fewestIterations = Integer.MAX_VALUE;
            extraIterations = 0;
        }
        return norm;
    }

    /** Takes note of a stage that converged. What it took beyond the quickest with these factors is the price of their age. */
    void served(int iterations) {
        fewestIterations = Math.min(fewestIterations, iterations);
        extraIterations += iterations - fewestIterations;
    }

    void forget() {
        shift = Double.NaN;
    }
}
