package org.steklov.solver.time;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.solver.nonlinear.SteadyState;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/**
 * Finds the steady state that a run in time leads to. Newton's method alone may jump to another: an unstable one, or the
 * wrong one of a continuum, such as an epidemic's possible ends. So if it has far to go, time goes on first.
 */
final class Settling {
    /** A state is near another if no species differs by more than this share of the way that it has come. */
    private static final double NEAR = 0.01;

    /** A species counts as having come at least this share of its peak. */
    private static final double LEAST_WAY = 1e-6;

    /** A run of so many e-folds of the fastest growth would have shown an instability. */
    private static final double REVEALING = 40;

    /** Time goes on for no more steps and decades than these, since an oscillation never comes to rest. */
    private static final int MOST_STEPS = 1000;

    private static final int MOST_DECADES = 20;

    private final DiscreteSystem system;
    private final SteadyState steady;
    private final Safeguards safeguards;
    private final double end;
    private final double[] peaks;
    private final Vector initial;

    /** The furthest that each species has been seen from its initial values. */
    private final double[] ways;

    private long steps;

    /** {@code peaks} are the species' largest magnitudes so far, and are raised as time goes on. */
    Settling(DiscreteSystem system, SteadyState steady, Safeguards safeguards, double end, double[] peaks) {
        this.system = system;
        this.steady = steady;
        this.safeguards = safeguards;
        this.end = end;
        this.peaks = peaks;
        initial = system.initialValues();
        ways = new double[peaks.length];
    }

    /** Solves in place. {@code onward} steps on from given values, with the forcing held as it is at the end. */
    Convergence solve(Vector values, Function<Vector, Adaptive> onward) {
        if (system.weak().isLinear()) {
            return steady.after(end, peaks, values, safeguards);
        }
        Vector last = values.copy();
        note(last);
        Adaptive stepper = onward.apply(last.copy());
        return soon(stepper, values, false).or(() -> byWaiting(stepper, values)).orElseGet(() -> {
            values.set(last);
            Convergence found = steady.after(end, peaks, values, safeguards);
            system.monitor()
                    .warn(
                            "the run had not come to rest by t = " + Text.number(stepper.time(), 3)
                                    + ", so this steady state may be unstable, or not the one that it leads to; raise time.end if it does settle");
            return found;
        });
    }

    /** Goes on by decades of time, until one changes little and a steady state lies near. */
    private Optional<Convergence> byWaiting(Adaptive stepper, Vector values) {
        boolean atRest = false;
        for (int decade = 1; decade <= MOST_DECADES; decade++) {
            Vector before = stepper.values().copy();
            if (!advance(stepper, end * Math.pow(10, decade))) {
                return byAnyMeans(stepper.values(), values);
            }
            atRest = isNear(before, stepper.values());
            Optional<Convergence> found = atRest ? soon(stepper, values, true) : Optional.empty();
            if (found.isPresent()) {
                return found;
            }
        }
        // What still moves grows for ever, until rounding hides its residual.
        return atRest ? byAnyMeans(stepper.values(), values) : Optional.empty();
    }

    private Optional<Convergence> soon(Adaptive stepper, Vector values, boolean atRest) {
        double folds = stepper.growthRate() * stepper.time();
        return folds > 0 && folds < REVEALING
                ? Optional.empty()
                : near(stepper.values(), values, () -> steady.soonAfter(end, peaks, values, safeguards, atRest));
    }

    private Optional<Convergence> byAnyMeans(Vector start, Vector values) {
        return near(start, values, () -> Optional.of(steady.after(end, peaks, values, safeguards)));
    }

    /** The steps that were taken after the end. */
    long steps() {
        return steps;
    }

    /** Runs a search on the values from this start, and accepts what it finds near there. */
    private Optional<Convergence> near(Vector start, Vector values, Supplier<Optional<Convergence>> search) {
        values.set(start);
        return unlessDiverging(search).flatMap(Function.identity()).filter(found -> isNear(start, values));
    }

    /** Whether the time is reached. */
    private boolean advance(Adaptive stepper, double until) {
        return unlessDiverging(() -> {
                    for (; stepper.time() < until && steps < MOST_STEPS; steps++) {
                        stepper.step(until);
                        system.monitor().timeStep(0, stepper.time(), until, stepper.size());
                        note(stepper.values());
                    }
                    return stepper.time() >= until;
                })
                .orElse(false);
    }

    private void note(Vector state) {
        double[] sizes = state.largest();
        double[] starts = initial.largest();
        Arrays.setAll(peaks, s -> Math.max(peaks[s], sizes[s]));
        Arrays.setAll(ways, s -> Math.max(ways[s], Math.max(peaks[s] - starts[s], LEAST_WAY * peaks[s])));
        double[] distances = state.distances(initial);
        Arrays.setAll(ways, s -> Math.max(ways[s], distances[s]));
    }

    private static <T> Optional<T> unlessDiverging(Supplier<T> attempt) {
        try {
            return Optional.of(attempt.get());
        } catch (SteklovException e) {
            if (e.kind() != SteklovException.Kind.NO_CONVERGENCE) {
                throw e;
            }
            return Optional.empty();
        }
    }

    private boolean isNear(Vector one, Vector other) {
        double[] distances = one.distances(other);
        return IntStream.range(0, ways.length).allMatch(s -> distances[s] <= NEAR * ways[s]);
    }
}
