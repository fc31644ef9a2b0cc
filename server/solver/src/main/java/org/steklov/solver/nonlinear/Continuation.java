package org.steklov.solver.nonlinear;

import java.util.stream.IntStream;
import org.steklov.mesh.Bounds;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.work.Vectors;

/**
 * Pseudo-transient continuation (Kelley and Keyes): linearly implicit steps in an invented time, which may climb out of
 * a valley of the residual. A step is as long as the linearization holds.
 */
final class Continuation {
    private static final int MOST_ATTEMPTS = 300;
    private static final double HAND_BACK = 1e-2;
    private static final double BLOW_UP = 1e10;

    private final Equations equations;
    private final DiscreteSystem system;
    private final LinearSolver solver;
    private final Criterion criterion;
    private int attempts;

    Continuation(Equations equations, LinearSolver solver, Criterion criterion) {
        this.equations = equations;
        this.solver = solver;
        this.criterion = criterion;
        system = equations.system();
    }

    /** Moves the values until their residual has fallen well, and returns whether it did. */
    boolean advance(double[] values, double[] residual) {
        double ownShift = equations.shift();
        double start = criterion.norm();
        double[] change = system.newVector();
        double[] trial = system.newVector();
        double shift = firstShift(values);
        while (attempts++ < MOST_ATTEMPTS && criterion.norm() < BLOW_UP * start) {
            equations.set(equations.time(), shift, values, null);
            double norm = equations.linearize(values, residual);
            solver.factor(equations.at(values));
            boolean solved = solver.solve(residual, change, 1e-3).converged();
            system.vectors().combine(1, values, -1, change, trial);
            double defect = solved ? equations.residual(trial, residual) / norm : Double.NaN;
            equations.set(equations.time(), ownShift, null, null);
            if (!(defect < 0.7)) {
                shift *= 6;
                continue;
            }
            shift /= defect < 0.1 ? 5 : 1.5;
            system.vectors().copy(trial, values);
            equations.residual(values, residual);
            if (criterion.holdsAfter(change, values, residual) || criterion.norm() < HAND_BACK * start) {
                system.monitor()
                        .warn(
                                "Newton's line search stalled, so pseudo-time steps led the way; if there are several steady states, this is one of them");
                return true;
            }
        }
        return false;
    }

    /** The rate at which the residual would change the values by their own size. */
    private double firstShift(double[] values) {
        Bounds bounds = system.domain().decomposition().bounds();
        double volume = IntStream.range(0, bounds.low().length)
                .mapToDouble(bounds::extent)
                .reduce(1, (a, b) -> a * b);
        double size = Vectors.largest(values, 1)[0];
        return criterion.norm() * Math.sqrt(values.length) / volume / (size > 0 ? size : 1);
    }
}
