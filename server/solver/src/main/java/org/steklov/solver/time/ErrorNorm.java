package org.steklov.solver.time;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.forcing.Dawn;
import org.steklov.solver.forcing.RateLaws;
import org.steklov.solver.host.Notes;
import org.steklov.solver.host.Witness;
import org.steklov.solver.system.Stride;
import org.steklov.solver.vector.Vector;

/** Weighs a step's error estimate against the tolerance, each species by its own scale and in its own units. */
final class ErrorNorm implements Witness {
    /**
     * The error must also be this small beside the step's own change. A pattern that grows from a perturbation below
     * the tolerance would otherwise be damped by long steps.
     */
    private static final double OF_CHANGE = 0.02;

    /** Less under an abrupt rate law, where an error in a slow stretch is one in timing, which a fast stretch then magnifies. */
    private static final double OF_CHANGE_IF_ABRUPT = 0.002;

    /** Where that law is smooth, an explicit step's estimate is two orders below its result, so this leaves about the same error. */
    private static final double OF_CHANGE_IF_SMOOTH_AND_FILTERED = 0.008;

    /**
     * A past change counts for this share of itself a step later, as what an explicit step leaves of a stiff component does. Under an
     * abrupt rate law it would cover a slow stretch, so there it does not count.
     */
    private static final double FADING = 0.8;

    /** A species that has decayed is measured against this share of its peak. */
    private static final double OF_PEAK = 1e-6;

    /** One that may grow back is followed down to this share of its peak instead, if rounding allows. */
    private static final double OF_PEAK_IF_MULTIPLYING = 1e-30;

    /** This share of the terms that cancel in a species is well above their rounding. */
    private static final double OF_TERMS = 1e-8;

    /** A newborn has no peak to go by, and counts as at least this share of the terms that cancel in it. */
    private static final double OF_TERMS_IF_NEWBORN = 1e-6;

    /** Below this, doubles lose their digits. */
    private static final double SMALLEST = 1e-250;

    /** Where jumps pass the nodes one by one, a single node's error may be so many times the tolerance. */
    private static final double AT_JUMPS = 30;

    /** A step of this share of the time so far may bring a species into being, whatever its error. */
    private static final double BRIEF = 1e-6;

    /**
     * An explicit step is let off only an error of this share of the newborn, which a high power of time gives at any length. A smaller
     * one falls with the length, and may be that of a whole pulse.
     */
    private static final double HOPELESS = 0.1;

    /** At the start, this share of the span stands for the time so far. */
    private static final double EARLY = 1e-3;

    /** A species that rises by this factor was nothing but the others' rounding before. */
    private static final double BIRTH = 1e9;

    /** The stages' own errors make an estimate noisy, by this multiple of the solver's tolerance and by this at least. */
    private static final double OF_SOLVER_TOLERANCE = 10;

    private static final double LEAST_NOISE = 1e-9;

    private static final String PEAKS_NOTE = "norm.peaks";
    private static final String TIME_NOTE = "norm.time";

    private final BitSet multiplying;

    /** These follow the others, whose errors are theirs. */
    private final BitSet algebraic;

    private final boolean jumps;
    private final int species;
    private final TimeSpan span;
    private final double noise;
    private final RateLaws.Kind laws;
    private final double[] peaks;
    private final double[] recentChanges;
    private final Newborns newborns;
    private final Tails tails;

    /** The time that the last step has reached. */
    private double time;

    /** Of the state from which the next attempts start. */
    private double[] startSizes;

    /** Of the result last measured. */
    private double[] sizes;

    private boolean filtered;

    private double[] floors;
    private double[] changes;

    /** The error that each species' change allows. */
    private final double[] allowedByChange;

    /** With {@code jumps}, the error is a root mean square, since otherwise each node's jump would need steps of its own. */
    ErrorNorm(
            TimeSpan span,
            double solverTolerance,
            Vector values,
            BitSet multiplying,
            BitSet algebraic,
            boolean jumps,
            RateLaws.Kind laws,
            Tails tails) {
        this.tails = tails;
        this.algebraic = algebraic;
        this.laws = laws;
        this.multiplying = multiplying;
        this.jumps = jumps;
        species = values.layout().species();
        this.span = span;
        noise = Math.min(span.tolerance(), Math.max(LEAST_NOISE, OF_SOLVER_TOLERANCE * solverTolerance));
        peaks = values.largest();
        startSizes = peaks.clone();
        sizes = startSizes;
        floors = new double[species];
        changes = new double[species];
        allowedByChange = new double[species];
        recentChanges = new double[species];
        newborns = new Newborns(peaks, span.timeOf(1), laws != RateLaws.Kind.PLAIN);
    }

    /** Moves on to the result last measured. */
    void accept(Stride stride) {
        for (int s = 0; s < species; s++) {
            newborns.accept(s, sizes[s] / peaks[s], stride);
            peaks[s] = Math.max(peaks[s], sizes[s]);
            recentChanges[s] = Math.max(changes[s], FADING * recentChanges[s]);
        }
        startSizes = sizes;
        time = stride.to();
    }

    /** Each species' largest magnitude in the result last accepted. */
    double[] startSizes() {
        return startSizes.clone();
    }

    /** Likewise in any state so far. */
    double[] peaks() {
        return peaks.clone();
    }

    /** The factor by which the result last measured has changed the species that grew most. */
    double rise() {
        return IntStream.range(0, species)
                .filter(s -> startSizes[s] > 0)
                .mapToDouble(s -> sizes[s] / startSizes[s])
                .max()
                .orElse(1);
    }

    /** The size beside which the stages' own errors in a species should be small. */
    double yardstick(int s, double size) {
        return Math.max(size * newborns.leeway(s), Math.max(SMALLEST, floors[s]));
    }

    /** Takes the measure of a method's result, before its errors are weighed. */
    void measure(StepMethod method, Vector start, boolean anythingGrows) {
        changes = method.result().distances(start);
        filtered = method.isFiltered();
        double share = switch (laws) {
            case PLAIN, FRONTS -> OF_CHANGE;
            case SMOOTH -> filtered ? OF_CHANGE_IF_SMOOTH_AND_FILTERED : OF_CHANGE_IF_ABRUPT;
            case KINKED -> OF_CHANGE_IF_ABRUPT;
        };
        boolean remembering = filtered && laws == RateLaws.Kind.PLAIN;
        Arrays.setAll(allowedByChange, s -> share * Math.max(changes[s], remembering ? recentChanges[s] : 0));
        sizes = method.result().largest();
        floors = floors(method);
        BitSet candidates = mayBeTails();
        tails.find(method, sizes, candidates, s -> anythingGrows && multiplying.get(s), time);
        for (int s = 0; s < species; s++) {
            if (tails.end(s) > peaks[s]) {
                floors[s] = Math.max(floors[s], tails.end(s));
                allowedByChange[s] = Double.POSITIVE_INFINITY;
            }
        }
    }

    /** The newborns, while any is emerging. A tail is partly the error of its source, so it need not rise in every step. */
    private BitSet mayBeTails() {
        BitSet born = new BitSet();
        IntStream.range(0, species)
                .filter(s -> newborns.includes(s) && !algebraic.get(s))
                .forEach(born::set);
        return born.stream().anyMatch(s -> sizes[s] >= peaks[s] || peaks[s] < tails.end(s)) ? born : new BitSet();
    }

    /** At most 1 for a good step. */
    double of(Vector error, Stride stride, List<Dawn> dawns) {
        double[] errors = errors(error);
        double worst = 0;
        for (int s = 0; s < species; s++) {
            double scale = Math.max(SMALLEST, Math.max(sizes[s], floors[s]));
            double allowed = Math.min(span.tolerance() * scale, Math.max(allowedByChange[s], noise * scale));
            allowed *= leeway(s, sizes[s], stride, dawns);
            if (errors[s] > 0 && !algebraic.get(s) && !isBeingBorn(s, errors[s], stride)) {
                worst = Math.max(worst, errors[s] / allowed);
            }
        }
        return worst;
    }

    /** Whether a step brings a species into being, which it may do with any error. */
    private boolean isBeingBorn(int s, double error, Stride stride) {
        boolean brief = stride.length() <= BRIEF * Math.max(stride.from(), EARLY * span.end());
        return brief && sizes[s] >= BIRTH * peaks[s] && (!filtered || error > HOPELESS * sizes[s]);
    }

    /** How much less a species' errors count, since what is still to come will swamp them. */
    private double leeway(int s, double size, Stride stride, List<Dawn> dawns) {
        if (!newborns.includes(s)) {
            return 1;
        }
        double rise = size / Math.max(peaks[s], SMALLEST);
        double ofDawn = multiplying.get(s)
                ? 1
                : dawns.stream().mapToDouble(dawn -> dawn.leeway(s, rise)).max().orElse(1);
        return ofDawn * newborns.leeway(s, size / peaks[s], stride);
    }

    private double[] errors(Vector error) {
        double[] errors = error.largest();
        if (jumps) {
            double[] norms = error.norms();
            Arrays.setAll(
                    errors,
                    s -> Math.max(
                            errors[s] / AT_JUMPS,
                            norms[s] / Math.sqrt(error.layout().countOf(s))));
        }
        return errors;
    }

    /** For each species, the size below which its own no longer sets the tolerance. */
    private double[] floors(StepMethod method) {
        double[] least = Arrays.stream(peaks).map(peak -> OF_PEAK * peak).toArray();
        if (multiplying.stream().anyMatch(s -> sizes[s] < least[s])) {
            double[] gross = method.grossSizes(method.result());
            multiplying.stream()
                    .forEach(s -> least[s] =
                            Math.min(least[s], Math.max(OF_PEAK_IF_MULTIPLYING * peaks[s], OF_TERMS * gross[s])));
        }
        if (species > 1
                && IntStream.range(0, species)
                        .anyMatch(s -> algebraic.get(s) || (newborns.includes(s) && sizes[s] > peaks[s]))) {
            double[] gross = method.grossSizes(method.result());
            IntStream.range(0, species)
                    .filter(s -> algebraic.get(s) || (newborns.includes(s) && !multiplying.get(s)))
                    .forEach(s -> least[s] = Math.max(least[s], OF_TERMS_IF_NEWBORN * gross[s]));
        }
        return least;
    }

    @Override
    public void note(Notes notes) {
        notes.put(PEAKS_NOTE, peaks());
        notes.put(TIME_NOTE, time);
        newborns.note(notes);
    }

    @Override
    public void recall(Notes notes) {
        notes.copyInto(PEAKS_NOTE, peaks);
        time = notes.numberOr(TIME_NOTE, time);
        newborns.recall(notes);
    }
}
