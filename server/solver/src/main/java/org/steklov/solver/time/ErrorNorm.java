package org.steklov.solver.time;

import java.util.Arrays;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.work.Vectors;

/** Weighs a step's error estimate against the tolerance, each species by its own scale and in its own units. */
final class ErrorNorm {
    /**
     * The error must also be this small beside the step's own change. A pattern that grows from a perturbation below
     * the tolerance would otherwise be damped by long steps.
     */
    private static final double OF_CHANGE = 0.02;

    /** A species that has decayed is measured against this share of its peak. */
    private static final double OF_PEAK = 1e-6;

    /** A step of this share of the span may bring a species into being, whatever its error. */
    private static final double BRIEF = 1e-6;

    private static final double MOST_LEEWAY = 1e100;

    private final int species;
    private final TimeSpan span;
    private final double noise;
    private final double[] peaks;
    /** The least power of time that each species has grown by, if it started from nothing; else 0. */
    private final double[] powers;

    private double time;

    ErrorNorm(int species, TimeSpan span, double solverTolerance, double[] values) {
        this.species = species;
        this.span = span;
        noise = Math.min(span.tolerance(), Math.max(1e-9, 10 * solverTolerance));
        peaks = Vectors.largest(values, species);
        powers = Arrays.stream(peaks)
                .map(peak -> peak == 0 ? Double.POSITIVE_INFINITY : 0)
                .toArray();
    }

    void accept(double[] values, double from, double to) {
        double[] sizes = Vectors.largest(values, species);
        for (int s = 0; s < species; s++) {
            powers[s] = power(s, sizes[s], from, to);
            peaks[s] = Math.max(peaks[s], sizes[s]);
        }
        time = to;
    }

    private double power(int s, double size, double from, double to) {
        return peaks[s] == 0 || from == 0
                ? powers[s]
                : Math.max(0, Math.min(powers[s], Math.log(size / peaks[s]) / Math.log(to / from)));
    }

    /** How much a species will still grow before the first frame shows it. Its errors until then are that much less. */
    double leeway(int s) {
        return leeway(powers[s], time);
    }

    private double leeway(double power, double at) {
        double ahead = span.end() / span.frames() / at;
        return ahead > 1 && power > 0 ? Math.min(MOST_LEEWAY, Math.pow(ahead, power)) : 1;
    }

    /** At most 1 for a good step. */
    double of(double[] error, double[] before, double[] after, double from, double to) {
        double[] errors = Vectors.largest(error, species);
        double[] sizes = Vectors.largest(after, species);
        double worst = 0;
        for (int s = 0; s < species; s++) {
            double change = 0;
            for (int i = s; i < after.length; i += species) {
                change = Math.max(change, Math.abs(after[i] - before[i]));
            }
            double scale = Math.max(sizes[s], OF_PEAK * peaks[s]);
            double allowed = Math.min(span.tolerance() * scale, Math.max(OF_CHANGE * change, noise * scale));
            if (peaks[s] > 0) {
                allowed *= leeway(power(s, sizes[s], from, to), to);
            }
            if (errors[s] > 0 && (peaks[s] > 0 || to - from > BRIEF * span.end())) {
                worst = Math.max(worst, errors[s] / allowed);
            }
        }
        return worst;
    }
}
