package org.steklov.solver.time;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.system.DiscreteSystem;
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

    /** One that may grow back is followed down to this share of its peak instead, if rounding allows. */
    private static final double OF_PEAK_IF_MULTIPLYING = 1e-30;

    /** This share of the terms that cancel in a species is well above their rounding. */
    private static final double OF_TERMS = 1e-8;

    /** Below this, doubles lose their digits. */
    private static final double SMALLEST = 1e-250;

    /** Where jumps pass the nodes one by one, a single node's error may be so many times the tolerance. */
    private static final double AT_JUMPS = 30;

    /** A step of this share of the span may bring a species into being, whatever its error. */
    private static final double BRIEF = 1e-6;

    private static final double MOST_LEEWAY = 1e100;

    private final DiscreteSystem system;
    private final BitSet multiplying;
    private final boolean jumps;
    private final int species;
    private final TimeSpan span;
    private final double noise;
    private final double[] peaks;
    /** The least power of time that each species has grown by, if it started from nothing; else 0. */
    private final double[] powers;

    private double[] floors;
    private double time;

    /** With {@code jumps}, the error is a root mean square, since otherwise each node's jump would need steps of its own. */
    ErrorNorm(
            DiscreteSystem system,
            TimeSpan span,
            double solverTolerance,
            double[] values,
            BitSet multiplying,
            boolean jumps) {
        this.system = system;
        this.multiplying = multiplying;
        this.jumps = jumps;
        species = system.domain().species();
        this.span = span;
        noise = Math.min(span.tolerance(), Math.max(1e-9, 10 * solverTolerance));
        peaks = Vectors.largest(values, species);
        floors = new double[species];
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

    /** The size beside which the stages' own errors in a species should be small. */
    double yardstick(int s, double size) {
        return Math.max(size * leeway(powers[s], time), Math.max(SMALLEST, floors[s]));
    }

    /** How much a species will still grow before the first frame shows it. Its errors until then are that much less. */
    private double leeway(double power, double at) {
        double ahead = span.end() / span.frames() / at;
        return ahead > 1 && power > 0 ? Math.min(MOST_LEEWAY, Math.pow(ahead, power)) : 1;
    }

    /** At most 1 for a good step. */
    double of(double[] error, double[] before, double[] after, double from, double to, List<Dawn> dawns) {
        double[] errors = errors(error);
        double[] sizes = Vectors.largest(after, species);
        floors = floors(after, sizes);
        double worst = 0;
        for (int s = 0; s < species; s++) {
            double change = 0;
            for (int i = s; i < after.length; i += species) {
                change = Math.max(change, Math.abs(after[i] - before[i]));
            }
            double scale = Math.max(SMALLEST, Math.max(sizes[s], floors[s]));
            double allowed = Math.min(span.tolerance() * scale, Math.max(OF_CHANGE * change, noise * scale));
            if (peaks[s] > 0) {
                allowed *= leeway(power(s, sizes[s], from, to), to);
            }
            double rise = sizes[s] / Math.max(peaks[s], SMALLEST);
            allowed *=
                    dawns.stream().mapToDouble(dawn -> dawn.leeway(rise)).max().orElse(1);
            if (errors[s] > 0 && (peaks[s] > 0 || to - from > BRIEF * span.end())) {
                worst = Math.max(worst, errors[s] / allowed);
            }
        }
        return worst;
    }

    private double[] errors(double[] error) {
        double[] errors = Vectors.largest(error, species);
        if (jumps) {
            double[] norms = system.vectors().norms(error, null, species);
            Arrays.setAll(
                    errors, s -> Math.max(errors[s] / AT_JUMPS, norms[s] / Math.sqrt((double) error.length / species)));
        }
        return errors;
    }

    /** For each species, the size below which its own no longer sets the tolerance. */
    private double[] floors(double[] values, double[] sizes) {
        double[] least = Arrays.stream(peaks).map(peak -> OF_PEAK * peak).toArray();
        if (multiplying.stream().anyMatch(s -> sizes[s] < least[s])) {
            double[] gross = system.grossSizes(values);
            multiplying.stream()
                    .forEach(s -> least[s] =
                            Math.min(least[s], Math.max(OF_PEAK_IF_MULTIPLYING * peaks[s], OF_TERMS * gross[s])));
        }
        return least;
    }
}
