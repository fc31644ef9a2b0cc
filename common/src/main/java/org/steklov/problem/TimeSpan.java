package org.steklov.problem;

import static java.util.Objects.requireNonNull;

import java.util.OptionalDouble;

/**
 * The {@code [time]} table.
 *
 * @param step the fixed step, or for the adaptive scheme the longest first one
 * @param tolerance the adaptive scheme's relative local error
 * @param frames how many states are saved after the initial one
 * @param thenSteady whether to go on from the last state to the steady state near it
 */
public record TimeSpan(
        double end, Scheme scheme, OptionalDouble step, double tolerance, int frames, boolean thenSteady) {
    public static final double DEFAULT_TOLERANCE = 1e-4;
    public static final int DEFAULT_FRAMES = 20;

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

        private Builder(TimeSpan start) {
            end = start.end;
            scheme = start.scheme;
            step = start.step;
            tolerance = start.tolerance;
            frames = start.frames;
            thenSteady = start.thenSteady;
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
            return this;
        }

        public Builder thenSteady(boolean value) {
            thenSteady = value;
            return this;
        }

        public TimeSpan build() {
            return new TimeSpan(end, scheme, step, tolerance, frames, thenSteady);
        }
    }
}
