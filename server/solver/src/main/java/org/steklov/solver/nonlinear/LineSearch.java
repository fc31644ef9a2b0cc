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
    /** Armijo's usual share of the decrease that the linear model promises. */
    private static final double SUFFICIENT_DECREASE = 1e-4;

    /** Linear equations would shrink the correction by the step's length; this share of that is asked for. */
    private static final double SUFFICIENT_SHRINKAGE = 0.4;

    /** The second test costs a linear solve, and is not made for steps shorter than this. */
    private static final double SHORTEST_SOLVED = 1e-3;

    /** From a poor start an exponential's direction is far too long, so very short steps still count. */
    private static final double SHORTEST_STEP = 1e-10;

    /** Each try shortens the step to between these shares, so that a poor parabola neither stalls nor ends the search. */
    private static final double DEEPEST_CUT = 0.2;

    private static final double MILDEST_CUT = 0.5;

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
    record Move(double length, double contraction) {
        static final Move NONE = new Move(0, 1);

        boolean isNone() {
            return length == 0;
        }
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
    Move move(Vector values, Vector direction, Residuals residuals, BooleanSupplier hopeless) {
        double shortest = residuals.isSmall() ? SHORTEST_SOLVED : SHORTEST_STEP;
        double length = damping.orElse(1);
        while (length >= shortest) {
            trial.setSum(1, values, -length, direction);
            safeguards.restrain(equations.time(), values, trial);
            totals.restore(trial);
            double norm = equations.residual(trial, trialResidual);
            Finding finding = judge(length, norm, values, direction, residuals);
            if (finding.accepted()) {
                values.set(trial);
                residuals.add(norm);
                return new Move(length, finding.contraction());
            }
            if (length == 1 && hopeless.getAsBoolean()) {
                break;
            }
            length *= shortening(length, finding.contraction());
        }
        return Move.NONE;
    }

    private record Finding(boolean accepted, double contraction) {}

    /** Judges the trial point, whose residual has this norm. A small residual is mostly rounding, so its fall is no guide. */
    private Finding judge(double length, double norm, Vector values, Vector direction, Residuals residuals) {
        double fall = norm / residuals.norm();
        if (!Double.isFinite(norm)) {
            return new Finding(false, fall);
        }
        if (damping.isPresent() || (!residuals.isSmall() && fall <= 1 - SUFFICIENT_DECREASE * length)) {
            return new Finding(true, fall);
        }
        if (length < SHORTEST_SOLVED) {
            return new Finding(false, fall);
        }
        double shrinkage = shrinkage(values, direction);
        boolean accepted = shrinkage <= 1 - SUFFICIENT_SHRINKAGE * length;
        return new Finding(accepted, accepted || residuals.isSmall() ? shrinkage : fall);
    }

    /** To the least of the parabola through the squared norms; outside an expression's domain, simply less. */
    private static double shortening(double length, double ratio) {
        return Double.isNaN(ratio)
                ? MILDEST_CUT
                : Math.max(DEEPEST_CUT, Math.min(MILDEST_CUT, length / (ratio * ratio - 1 + 2 * length)));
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
