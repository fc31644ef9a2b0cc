package org.steklov.solver.nonlinear;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.work.Vectors;

/** Backtracks along a direction until the residual falls: as a whole, or in rows scaled to one size. */
final class LineSearch {
    private static final double SUFFICIENT_DECREASE = 1e-4;

    /** More is asked of the scaled residual, which rounding moves freely once it is small. */
    private static final double SCALED_DECREASE = 0.1;

    /** How far the whole residual may rise while the scaled one falls. */
    private static final double TOLERATED_RISE = 4;

    private static final double SHORTEST_STEP = 1e-10;

    private final Equations equations;
    private final DiscreteSystem system;
    private final Safeguards safeguards;
    private final Totals totals;
    private final OptionalDouble damping;
    private final double[] trial;
    private final double[] trialResidual;

    LineSearch(Equations equations, Safeguards safeguards, Totals totals, OptionalDouble damping) {
        this.equations = equations;
        this.safeguards = safeguards;
        this.totals = totals;
        this.damping = damping;
        system = equations.system();
        trial = system.newVector();
        trialResidual = system.newVector();
    }

    /**
     * Moves the values against the direction, and returns the step's length: 0 if none helps.
     *
     * @param hopeless says, after a full step has failed, whether shorter ones must too
     */
    double step(double[] values, double[] residual, double[] direction, Residuals residuals, BooleanSupplier hopeless) {
        double[] sizes = sizes(values, direction);
        double scaled = scaledNorm(residual, sizes);
        for (double length = damping.orElse(1); length >= SHORTEST_STEP; ) {
            system.vectors().combine(1, values, -length, direction, trial);
            safeguards.restrain(equations.time(), values, trial);
            totals.restore(trial);
            double norm = equations.residual(trial, trialResidual);
            double ratio = norm / residuals.norm();
            double scaledRatio = scaledNorm(trialResidual, sizes) / scaled;
            boolean fallsAsWhole = !residuals.isSmall() && ratio <= 1 - SUFFICIENT_DECREASE * length;
            boolean fallsByRows = scaledRatio <= 1 - SCALED_DECREASE * length
                    && (ratio < TOLERATED_RISE || norm <= residuals.target());
            if (fallsAsWhole || fallsByRows || (damping.isPresent() && Double.isFinite(norm))) {
                system.vectors().copy(trial, values);
                residuals.add(norm);
                return length;
            }
            if (length == 1 && hopeless.getAsBoolean()) {
                return 0;
            }
            length *= shortening(length, residuals.isSmall() ? scaledRatio : ratio);
        }
        return 0;
    }

    /** To the least of the parabola through the squared norms; outside an expression's domain, simply less. */
    private static double shortening(double length, double ratio) {
        return Double.isNaN(ratio) ? 0.5 : Math.max(0.2, Math.min(0.5, length / (ratio * ratio - 1 + 2 * length)));
    }

    private double[] sizes(double[] values, double[] direction) {
        double[] sizes = Vectors.largest(values, system.domain().species());
        double[] changes = Vectors.largest(direction, sizes.length);
        Arrays.setAll(sizes, s -> Math.max(sizes[s], changes[s]));
        return sizes;
    }

    private double scaledNorm(double[] residual, double[] sizes) {
        double[] norms = system.vectors().norms(residual, system.rowSizes(), sizes.length);
        return IntStream.range(0, sizes.length)
                .filter(s -> sizes[s] > 0)
                .mapToDouble(s -> norms[s] / sizes[s])
                .reduce(0, Math::hypot);
    }
}
