package org.steklov.solver.multigrid;

import org.steklov.solver.work.Processor;
import org.steklov.solver.work.Work;

/**
 * Notay and Vassilevski's K-cycle: a coarse level is solved by up to two steps of a Krylov method round its own cycle. That makes
 * up for corrections that are constant on aggregates, whose energy is too high, and keeps the rate free of the number of levels.
 */
final class KCycle implements Cycle {
    /** A first step that leaves less than this share of the residual needs no second. */
    private static final double ENOUGH = 0.25;

    private final Level level;
    private final Cycle cycle;
    private final boolean definite;
    private final boolean twoSteps;

    private final double[] firstImage;
    private final double[] residual;
    private final double[] second;
    private final double[] secondImage;

    private final double[] weights;

    /** The steps make the error's energy least if the level is {@code definite}, and otherwise the residual. */
    KCycle(Level level, Cycle cycle, boolean definite, boolean twoSteps, double[] rowScales) {
        this.level = level;
        this.cycle = cycle;
        this.definite = definite;
        this.twoSteps = twoSteps;
        firstImage = level.newArray();
        residual = level.newArray();
        second = level.newArray();
        secondImage = level.newArray();
        weights = level.weights(rowScales);
    }

    @Override
    public void solve(double[] b, double[] x) {
        cycle.solve(b, x);
        level.multiply(x, firstImage);
        double[] first = level.sums(along(x, firstImage, firstImage), along(x, firstImage, b));
        double curvature = first[0];
        if (!(curvature > 0)) {
            return;
        }
        double length = first[1] / curvature;
        combine(1, b, -length, firstImage, residual);
        if (!twoSteps || isEnough(b)) {
            combine(length, x, 0, x, x);
            return;
        }
        cycle.solve(residual, second);
        level.multiply(second, secondImage);
        double[] next = level.sums(
                along(second, secondImage, firstImage),
                along(second, secondImage, secondImage),
                along(second, secondImage, residual));
        double overlap = next[0] / curvature;
        double secondCurvature = next[1] - overlap * overlap * curvature;
        double secondLength = secondCurvature > 0 ? next[2] / secondCurvature : 0;
        combine(length - overlap * secondLength, x, secondLength, second, x);
    }

    private boolean isEnough(double[] b) {
        double[] squares = level.sums(weightedDot(residual, residual), weightedDot(b, b));
        return squares[0] <= ENOUGH * ENOUGH * squares[1];
    }

    /** A residual's part along a direction, which the matrix takes to its image. */
    private Work.PartialSum along(double[] direction, double[] image, double[] r) {
        return definite
                ? (from, to) -> Processor.KERNELS.dot(direction, from, r, from, to - from)
                : weightedDot(image, r);
    }

    private Work.PartialSum weightedDot(double[] x, double[] y) {
        return (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += weights[i] * x[i] * y[i];
            }
            return sum;
        };
    }

    private void combine(double a, double[] x, double b, double[] y, double[] sum) {
        level.forRows((from, to) -> {
            for (int i = from; i < to; i++) {
                sum[i] = a * x[i] + b * y[i];
            }
        });
    }
}
