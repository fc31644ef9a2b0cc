package org.steklov.solver.nonlinear;

import java.util.stream.IntStream;
import org.steklov.mesh.Bounds;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.work.Vectors;

/**
 * Pseudo-transient continuation (Kelley and Keyes): implicit steps in an invented time, which may climb out of
 * a valley of the residual. A step is as long as a few Newton iterations can manage.
 */
final class Continuation {
    private static final int MOST_ITERATIONS = 7;
    private static final double HAND_BACK = 1e-2;
    private static final double BLOW_UP = 1e10;

    private final Equations equations;
    private final DiscreteSystem system;
    private final LinearSolver solver;
    private final Criterion criterion;
    private int attemptsLeft;

    Continuation(Equations equations, LinearSolver solver, Criterion criterion, int attempts) {
        attemptsLeft = attempts;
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
        while (attemptsLeft-- > 0 && criterion.norm() < BLOW_UP * start) {
            equations.set(equations.time(), shift, values, null);
            int iterations = step(values, trial, change, residual);
            equations.set(equations.time(), ownShift, null, null);
            if (iterations > MOST_ITERATIONS) {
                shift *= 4;
                continue;
            }
            shift /= iterations <= 2 ? 3 : (iterations <= 4 ? 1.4 : 1);
            system.vectors().combine(1, trial, -1, values, change);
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

    /** Solves one implicit step roughly, and returns the iterations that it took: too many if it failed. */
    private int step(double[] values, double[] trial, double[] change, double[] residual) {
        system.vectors().copy(values, trial);
        double first = equations.linearize(trial, residual);
        double before = Double.POSITIVE_INFINITY;
        for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
            solver.factor(equations.at(trial));
            if (!solver.solve(residual, change, 1e-4).converged()) {
                break;
            }
            system.vectors().add(-1, change, trial);
            double defect = equations.linearize(trial, residual);
            if (defect < 0.3 * first) {
                return iteration;
            }
            // The first iterations may well overshoot, as they leave a curved valley along its tangent.
            if (!(defect < (iteration <= 3 ? 10 : 1) * before)) {
                break;
            }
            before = defect;
        }
        return MOST_ITERATIONS + 1;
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
