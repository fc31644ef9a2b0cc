package org.steklov.data;

import java.util.Arrays;
import java.util.Optional;
import org.steklov.expr.Interval;
import org.steklov.expr.Lookup;

/** A table's function: linear between its rows, and level beyond them. */
final class Curve extends Interpolant {
    private static final long serialVersionUID = 1;

    /** With more rows, a step in time for each would cost more than following the curve as a whole. */
    private static final int MOST_CORNERS = 2000;

    private final double[] arguments;
    private final double[] values;

    /** By stretch: before the first row, after each. */
    private final double[] slopes;

    private final Extremes ofValues;
    private final Extremes ofSlopes;

    /** The arguments rise. */
    Curve(String digest, double[] arguments, double[] values) {
        super(digest);
        this.arguments = arguments;
        this.values = values;
        slopes = new double[values.length + 1];
        for (int row = 1; row < values.length; row++) {
            slopes[row] = (values[row] - values[row - 1]) / (arguments[row] - arguments[row - 1]);
        }
        ofValues = new Extremes(values);
        ofSlopes = new Extremes(slopes);
    }

    @Override
    public int arity() {
        return 1;
    }

    /** How many rows are not beyond an argument. */
    private int stretch(double x) {
        int found = Arrays.binarySearch(arguments, x + 0.0);
        return found >= 0 ? found + 1 : -found - 1;
    }

    @Override
    public double at(double x, double y, double z) {
        int stretch = stretch(x);
        if (stretch == 0 || stretch == values.length) {
            return Double.isNaN(x) ? x : values[Math.max(0, stretch - 1)];
        }
        return values[stretch - 1] + slopes[stretch] * (x - arguments[stretch - 1]);
    }

    @Override
    double slopeAt(int argument, double x, double y, double z) {
        return slopes[stretch(x)];
    }

    @Override
    Interval range(Interval x, Interval y, Interval z) {
        return ofValues.widen(
                Interval.between(at(x.low(), 0, 0), at(x.high(), 0, 0)), stretch(x.low()), stretch(x.high()));
    }

    @Override
    Interval slopeOver(int argument, Interval x) {
        return ofSlopes.widen(Interval.of(slopes[stretch(x.high())]), stretch(x.low()), stretch(x.high()));
    }

    @Override
    public Optional<Lookup> stretches() {
        return values.length <= MOST_CORNERS ? Optional.of(new Stretches(this)) : Optional.empty();
    }

    private record Stretches(Curve of) implements Lookup {
        @Override
        public int arity() {
            return 1;
        }

        @Override
        public double at(double x, double y, double z) {
            return of.stretch(x);
        }

        @Override
        public Interval over(Interval x, Interval y, Interval z) {
            return new Interval(of.stretch(x.low()), of.stretch(x.high()));
        }

        @Override
        public Optional<Lookup> slope(int argument) {
            return Optional.empty();
        }
    }
}
