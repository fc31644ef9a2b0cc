package org.steklov.solver.time;

import java.util.Arrays;
import org.steklov.solver.work.Vectors;

/** Weighs a step's error estimate against the tolerance, each species by its own scale. */
final class ErrorNorm {
    /**
     * The error must also be this small beside the step's own change. A pattern that grows from a perturbation below
     * the tolerance would otherwise be damped by long steps.
     */
    private static final double OF_CHANGE = 0.02;

    /** A species that has decayed is measured against this share of its peak. */
    private static final double OF_PEAK = 1e-6;

    private final int species;
    private final double tolerance;
    private final double noise;
    private final double[] peaks;
    private final double[] start;

    ErrorNorm(int species, double tolerance, double solverTolerance, double[] values) {
        this.species = species;
        this.tolerance = tolerance;
        noise = Math.min(tolerance, Math.max(1e-9, 10 * solverTolerance));
        start = Vectors.largest(values, species);
        peaks = start.clone();
    }

    void accept(double[] values) {
        double[] sizes = Vectors.largest(values, species);
        Arrays.setAll(peaks, s -> Math.max(peaks[s], sizes[s]));
    }

    /**
     * At most 1 for a good step. A species that starts from nothing has no scale yet, and may grow as a high power of
     * time: its first step passes if it is {@code brief}, and while it is a trace it is measured against the others.
     */
    double of(double[] error, double[] before, double[] after, boolean brief) {
        double[] errors = Vectors.largest(error, species);
        double[] sizes = Vectors.largest(after, species);
        double largest = Arrays.stream(sizes).max().orElseThrow();
        double worst = 0;
        for (int s = 0; s < species; s++) {
            double change = 0;
            for (int i = s; i < after.length; i += species) {
                change = Math.max(change, Math.abs(after[i] - before[i]));
            }
            double scale = Math.max(sizes[s], Math.max(OF_PEAK * peaks[s], start[s] == 0 ? OF_PEAK * largest : 0));
            double allowed = Math.min(tolerance * scale, Math.max(OF_CHANGE * change, noise * scale));
            if (errors[s] > 0 && !(brief && peaks[s] == 0)) {
                worst = Math.max(worst, errors[s] / allowed);
            }
        }
        return worst;
    }
}
