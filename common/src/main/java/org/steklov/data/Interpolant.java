package org.steklov.data;

import java.util.Optional;
import org.steklov.expr.Interval;
import org.steklov.expr.Lookup;

/** Data with values between its samples. It is known by a digest of what it was read from. */
abstract class Interpolant implements Lookup {
    private static final long serialVersionUID = 1;

    private final String digest;

    Interpolant(String digest) {
        this.digest = digest;
    }

    abstract double slopeAt(int argument, double x, double y, double z);

    abstract Interval slopeOver(int argument, Interval x);

    /** Bounds over a box that is more than a point. */
    abstract Interval range(Interval x, Interval y, Interval z);

    @Override
    public final Interval over(Interval x, Interval y, Interval z) {
        return x.isPoint() && y.isPoint() && z.isPoint() ? Interval.of(at(x.low(), y.low(), z.low())) : range(x, y, z);
    }

    @Override
    public final Optional<Lookup> slope(int argument) {
        return Optional.of(new Slope(this, argument));
    }

    @Override
    public final String toString() {
        return digest;
    }

    /** Second derivatives count as 0, as they are along each axis between the samples. */
    private record Slope(Interpolant of, int argument) implements Lookup {
        @Override
        public int arity() {
            return of.arity();
        }

        @Override
        public double at(double x, double y, double z) {
            return of.slopeAt(argument, x, y, z);
        }

        @Override
        public Interval over(Interval x, Interval y, Interval z) {
            return of.slopeOver(argument, x);
        }

        @Override
        public Optional<Lookup> slope(int other) {
            return Optional.empty();
        }
    }
}
