package org.steklov.problem;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The {@code [time]} table.
 *
 * @param step the fixed step, or for the adaptive scheme the longest first one
 * @param tolerance the adaptive scheme's relative local error
 * @param frames how many states are saved after the initial one
 * @param thenSteady whether to go on from the last state to the steady state near it
 * @param times those of the frames, in place of their count; empty for even ones
 */
public record TimeSpan(
        double end,
        Scheme scheme,
        OptionalDouble step,
        double tolerance,
        int frames,
        boolean thenSteady,
        List<Double> times) {
    public static final double DEFAULT_TOLERANCE = 1e-4;
    public static final int DEFAULT_FRAMES = 20;

    /** The start always has a frame, so a first time of 0 is dropped. */
    public TimeSpan {
        times = List.copyOf(times.size() > 1 && times.get(0) == 0 ? times.subList(1, times.size()) : times);
        frames = times.isEmpty() ? frames : times.size();
    }

    /** With even frames. */
    public TimeSpan(double end, Scheme scheme, OptionalDouble step, double tolerance, int frames, boolean thenSteady) {
        this(end, scheme, step, tolerance, frames, thenSteady, List.of());
    }

    /** The time of a frame, counted from 1; beyond the last, the end. */
    public double timeOf(int frame) {
        if (times.isEmpty()) {
            return frame >= frames ? end : end * frame / frames;
        }
        return frame > frames ? end : times.get(frame - 1);
    }

    /** How time is stepped. */
    public enum Scheme {
        ADAPTIVE,
        EULER,
        CRANK_NICOLSON
    }

    /** Adaptive steps from 0 to this time. */
    public static Builder until(double end) {
        return new TimeSpan(end, Scheme.ADAPTIVE, OptionalDouble.empty(), DEFAULT_TOLERANCE, DEFAULT_FRAMES, false)
                .toBuilder();
    }

    /** A builder that starts from this one. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** The keys of the table. */
    public static final class Builder {
        private double end;
        private Scheme scheme;
        private OptionalDouble step;
        private double tolerance;
        private int frames;
        private boolean thenSteady;
        private List<Double> times;

        private Builder(TimeSpan start) {
            end = start.end;
            scheme = start.scheme;
            step = start.step;
            tolerance = start.tolerance;
            frames = start.frames;
            thenSteady = start.thenSteady;
            times = start.times;
        }

        public Builder end(double value) {
            end = value;
            return this;
        }

        public Builder scheme(Scheme value) {
            scheme = requireNonNull(value);
            return this;
        }

        public Builder step(double value) {
            step = OptionalDouble.of(value);
            return this;
        }

        public Builder tolerance(double value) {
            tolerance = value;
            return this;
        }

        public Builder frames(int value) {
            frames = value;
            times = List.of();
            return this;
        }

        /** Frames at these times, in place of even ones. */
        public Builder times(double... values) {
            times = Arrays.stream(values).boxed().toList();
            return this;
        }

        public Builder thenSteady(boolean value) {
            thenSteady = value;
            return this;
        }

        public TimeSpan build() {
            return new TimeSpan(end, scheme, step, tolerance, frames, thenSteady, times);
        }
    }
}
