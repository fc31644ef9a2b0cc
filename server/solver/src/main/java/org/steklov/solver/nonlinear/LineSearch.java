package org.steklov.solver.nonlinear;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/**
 * Backtracks along a Newton direction until the residual falls, or else until the correction that it calls for does. That
 * second test, Deuflhard's, does not depend on the sizes of the rows, and so sees what the largest ones hide.
 */
final class LineSearch {
    private static final double SUFFICIENT_DECREASE = 1e-4;

    /** Linear equations would shrink the correction by the step's length; this share of that is asked for. */
    private static final double SUFFICIENT_SHRINKAGE = 0.4;

    /** The second test costs a linear solve, and is not made for steps shorter than this. */
    private static final double SHORTEST_SOLVED = 1e-3;

    private static final double SHORTEST_STEP = 1e-10;

    /** Solves with the present Jacobian, and returns whether that worked. */
    @FunctionalInterface
    interface Corrector {
        boolean solve(Vector residual, Vector correction);
    }

    /**
     * A step that was taken, or none.
     *
     * @param contraction of the measure by which it was accepted
     */
    record Step(double length, double contraction) {
        static final Step NONE = new Step(0, 1);
    }

    private final Equations equations;
    private final DiscreteSystem system;
    private final Safeguards safeguards;
    private final Totals totals;
    private final Corrector corrector;
    private final OptionalDouble damping;
    private final Vector trial;
    private final Vector trialResidual;

    LineSearch(Equations equations, Safeguards safeguards, Totals totals, Corrector corrector, OptionalDouble damping) {
        this.equations = equations;
        this.safeguards = safeguards;
        this.totals = totals;
        this.corrector = corrector;
        this.damping = damping;
        system = equations.system();
        trial = system.newVector();
        trialResidual = system.newVector();
    }

    /**
     * Moves the values against the direction.
     *
     * @param hopeless says, after a full step has failed, whether shorter ones must too
     */
    Step step(Vector values, Vector direction, Residuals residuals, BooleanSupplier hopeless) {
        for (double length = damping.orElse(1); length >= (residuals.isSmall() ? SHORTEST_SOLVED : SHORTEST_STEP); ) {
            trial.setSum(1, values, -length, direction);
            safeguards.restrain(equations.time(), values, trial);
            totals.restore(trial);
            double norm = equations.residual(trial, trialResidual);
            double ratio = norm / residuals.norm();
            boolean accepted = damping.isPresent()
                    ? Double.isFinite(norm)
                    : !residuals.isSmall() && ratio <= 1 - SUFFICIENT_DECREASE * length;
            if (!accepted && Double.isFinite(norm) && length >= SHORTEST_SOLVED) {
                double shrinkage = shrinkage(values, direction);
                accepted = shrinkage <= 1 - SUFFICIENT_SHRINKAGE * length;
                ratio = accepted || residuals.isSmall() ? shrinkage : ratio;
            }
            if (accepted) {
                values.set(trial);
                residuals.add(norm);
                return new Step(length, ratio);
            }
            if (length == 1 && hopeless.getAsBoolean()) {
                break;
            }
            length *= shortening(length, ratio);
        }
        return Step.NONE;
    }

    /** To the least of the parabola through the squared norms; outside an expression's domain, simply less. */
    private static double shortening(double length, double ratio) {
        return Double.isNaN(ratio) ? 0.5 : Math.max(0.2, Math.min(0.5, length / (ratio * ratio - 1 + 2 * length)));
    }

    /** The correction at the trial point over the present one, with each species in its own units. */
    private double shrinkage(Vector values, Vector direction) {
        Vector next = system.newVector();
        if (!corrector.solve(trialResidual, next)) {
            return Double.POSITIVE_INFINITY;
        }
        double[] sizes = values.largest();
        double[] changes = direction.largest();
        Arrays.setAll(sizes, s -> Math.max(sizes[s], changes[s]));
        return norm(next, sizes) / norm(direction, sizes);
    }

    private double norm(Vector correction, double[] sizes) {
        double[] norms = correction.norms();
        return IntStream.range(0, sizes.length)
                .filter(s -> sizes[s] > 0)
                .mapToDouble(s -> norms[s] / sizes[s])
                .reduce(0, Math::hypot);
    }
}
