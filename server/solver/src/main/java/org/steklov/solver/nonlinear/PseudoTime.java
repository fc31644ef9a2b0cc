package org.steklov.solver.nonlinear;

import java.util.stream.IntStream;
import org.steklov.mesh.Bounds;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/**
 * Pseudo-transient continuation (Kelley and Keyes): implicit steps in an invented time, which may climb out of a valley
 * of the residual. A step is as long as a few Newton iterations can manage without a concentration changing sign.
 */
final class PseudoTime {

    /** A step that needs more iterations than this is too long. */
    private static final int MOST_ITERATIONS = 7;

    /** Once the residual has fallen to this share, Newton's method has a fair chance again. */
    private static final double HAND_BACK = 1e-2;

    /** Climbing out of a valley raises the residual, but not by this factor. */
    private static final double BLOW_UP = 1e10;

    /** A step is solved once its residual has fallen to this share. */
    private static final double ROUGHLY = 0.3;

    /** The steps are only roughly solved, so their linear systems need no more. */
    private static final double LINEAR_TOLERANCE = 1e-4;

    /** So many first iterations may raise the residual by this factor, as they leave a curved valley along its tangent. */
    private static final int OVERSHOOTING = 3;

    private static final double OVERSHOOT = 10;

    /** A failed step is cut by more than a good one grows, so that the two do not alternate for ever. */
    private static final double SHORTENING = 4;

    /** The factor by which the next step is longer, by the iterations that this one took. */
    private static final double[] LENGTHENING = {3, 3, 3, 1.4, 1.4, 1, 1, 1};

    private final Equations equations;
    private final DiscreteSystem system;
    private final LinearSolver solver;
    private final Safeguards safeguards;
    private final Vector residual;
    private final Vector change;
    private final Vector trial;
    private final Vector previous;
    private int attemptsLeft;

    PseudoTime(Equations equations, LinearSolver solver, Safeguards safeguards, int attempts) {
        this.equations = equations;
        this.solver = solver;
        this.safeguards = safeguards;
        attemptsLeft = attempts;
        system = equations.system();
        residual = system.newVector();
        change = system.newVector();
        trial = system.newVector();
        previous = system.newVector();
    }

    /** Moves the values until their residual has fallen well, and returns whether it did. */
    boolean advance(Vector values) {
        double start = equations.residual(values, residual);
        double shift = firstShift(values, start);
        for (double norm = start; norm > 0 && norm < BLOW_UP * start && attemptsLeft-- > 0; ) {
            equations.setPseudoTime(shift, values);
            int iterations = step(values);
            equations.setPseudoTime(0, null);
            if (iterations > MOST_ITERATIONS || safeguards.positivity().isCrossed(values, trial)) {
                shift *= SHORTENING;
                continue;
            }
            shift /= LENGTHENING[iterations];
            values.set(trial);
            norm = equations.residual(values, residual);
            system.monitor().nonlinearIteration(norm / start);
            if (norm < HAND_BACK * start) {
                return true;
            }
        }
        return false;
    }

    /** Solves one implicit step roughly, and returns the iterations that it took: too many if it failed. */
    private int step(Vector values) {
        trial.set(values);
        safeguards.begin();
        double first = equations.linearize(trial, residual);
        double before = Double.POSITIVE_INFINITY;
        for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
            solver.factor(equations.at(trial));
            if (!solver.solve(residual, change, LINEAR_TOLERANCE).converged()) {
                break;
            }
            previous.set(trial);
            trial.add(-1, change);
            safeguards.smoother().catchReversals(equations.time(), previous, trial);
            safeguards.stopAtPoles(equations.time(), previous, trial);
            double defect = equations.linearize(trial, residual);
            if (defect < ROUGHLY * first) {
                return iteration;
            }

            if (!(defect < (iteration <= OVERSHOOTING ? OVERSHOOT : 1) * before)) {
                break;
            }
            before = defect;
        }
        return MOST_ITERATIONS + 1;
    }

    /** The rate at which the residual would change the values by their own size. */
    private double firstShift(Vector values, double norm) {
        Bounds bounds = system.domain().decomposition().bounds();
        double volume = IntStream.range(0, bounds.low().length)
                .mapToDouble(bounds::extent)
                .reduce(system.domain().decomposition().space().revolution().weight(bounds.centre(0)), (a, b) -> a * b);
        double size = values.maxNorm();
        return norm * Math.sqrt(values.layout().size()) / volume / (size > 0 ? size : 1);
    }
}
