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
    private final Work work;

    private final double[] firstImage;
    private final double[] residual;
    private final double[] second;
    private final double[] secondImage;

    private final double[] weights;

    /** The steps make the error's energy least if the level is {@code definite}, and otherwise the residual. */
    KCycle(Level level, Cycle cycle, boolean definite, boolean twoSteps, double[] rowScales, Work work) {
        this.level = level;
        this.cycle = cycle;
        this.definite = definite;
        this.twoSteps = twoSteps;
        this.work = work;
        firstImage = new double[level.rows()];
        residual = new double[level.rows()];
        second = new double[level.rows()];
        secondImage = new double[level.rows()];
        weights = level.weights(rowScales);
    }

    @Override
    public void solve(double[] b, double[] x) {
        cycle.solve(b, x);
        level.multiply(x, firstImage);
        double curvature = along(x, firstImage, firstImage);
        if (!(curvature > 0)) {
            return;
        }
        double length = along(x, firstImage, b) / curvature;
        combine(1, b, -length, firstImage, residual);
        if (!twoSteps || weightedDot(residual, residual) <= ENOUGH * ENOUGH * weightedDot(b, b)) {
            combine(length, x, 0, x, x);
            return;
        }
        cycle.solve(residual, second);
        level.multiply(second, secondImage);
        double overlap = along(second, secondImage, firstImage) / curvature;
        double secondCurvature = along(second, secondImage, secondImage) - overlap * overlap * curvature;
        double secondLength = secondCurvature > 0 ? along(second, secondImage, residual) / secondCurvature : 0;
        combine(length - overlap * secondLength, x, secondLength, second, x);
    }

    /** A residual's part along a direction, which the matrix takes to its image. */
    private double along(double[] direction, double[] image, double[] r) {
        return definite
                ? work.sum(r.length, (from, to) -> Processor.KERNELS.dot(direction, from, r, from, to - from))
                : weightedDot(image, r);
    }

    private double weightedDot(double[] x, double[] y) {
        return work.sum(x.length, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += weights[i] * x[i] * y[i];
            }
            return sum;
        });
    }

    private void combine(double a, double[] x, double b, double[] y, double[] sum) {
        work.forRanges(sum.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                sum[i] = a * x[i] + b * y[i];
            }
        });
    }
}
