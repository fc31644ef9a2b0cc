package org.steklov.expr;

import java.io.Serializable;

/**
 * Bounds on a value. Arithmetic on them holds every value that the operation can take, to rounding, and often more.
 * Where an operation is undefined it has no value to hold; where nothing is known, the bounds are {@link #ALL}.
 */
public record Interval(double low, double high) implements Serializable {
    public static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static final Interval NON_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);

    private static final Interval FALSE = of(0);
    private static final Interval TRUE = of(1);
    private static final Interval UNDECIDED = new Interval(0, 1);
    private static final Interval UNIT = new Interval(-1, 1);

    public static Interval of(double value) {
        return between(value, value);
    }

    /** From the lesser to the greater. */
    public static Interval between(double a, double b) {
        return Double.isNaN(a) || Double.isNaN(b) ? ALL : new Interval(Math.min(a, b), Math.max(a, b));
    }

    public double width() {
        return low == high ? 0 : high - low;
    }

    public double middle() {
        return low + (high - low) / 2;
    }

    /** The largest absolute value. */
    public double magnitude() {
        return Math.max(-low, high);
    }

    public boolean isPoint() {
        return low == high;
    }

    public boolean contains(double value) {
        return low <= value && value <= high;
    }

    public Interval hull(Interval other) {
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** As {@link Op#apply}, for every choice of arguments within their bounds. */
    static Interval apply(Op op, Interval a, Interval b, Interval c) {
        if (a.isPoint() && b.isPoint() && c.isPoint()) {
            return of(op.apply(a.low, b.low, c.low));
        }
        return switch (op) {
            case ADD -> between(a.low + b.low, a.high + b.high);
            case SUBTRACT -> between(a.low - b.high, a.high - b.low);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.times(b.reciprocal());
            case POWER -> a.power(b);
            case NEGATE, SINH, TANH, EXP, ATAN, ERF, ERFC, FLOOR, LAG -> a.monotone(op);
            case REMAINDER -> apply(Op.SUBTRACT, a, b.times(c), c).within(b.hull(FALSE));
            case LOG, LOG10, SQRT -> a.within(NON_NEGATIVE).monotone(op);
            case ASIN, ACOS -> a.within(UNIT).monotone(op);
            case ABS, COSH -> a.abs().monotone(op);
            case SIN -> a.wave(op, Math.PI / 2);
            case COS -> a.wave(op, 0);
            case TAN -> a.meets(Math.PI / 2, Math.PI) ? ALL : a.monotone(op);
            case ATAN2 -> b.low > 0 || !a.contains(0) ? atCorners(op, a, b) : new Interval(-Math.PI, Math.PI);
            case MIN, MAX -> between(op.apply(a.low, b.low, 0), op.apply(a.high, b.high, 0));
            case LESS, LESS_OR_EQUAL -> between(op.apply(a.high, b.low, 0), op.apply(a.low, b.high, 0));
            case EQUAL -> a.high < b.low || b.high < a.low ? FALSE : UNDECIDED;
            case AND, OR -> atCorners(op, a.truth(), b.truth());
            case NOT -> a.truth().monotone(op);
            case IF -> a.truth().isPoint() ? (a.contains(0) ? c : b) : b.hull(c);
            case HASH -> UNIT;
            case LOOKUP -> ALL;
            case FINITE -> Double.isFinite(a.magnitude()) ? a : a.hull(FALSE);
            case OTHERWISE -> a.hull(b);
        };
    }

    /** Tighter than the product, which forgets that its factors are the same. */
    Interval square() {
        return abs().times(abs());
    }

    private Interval monotone(Op op) {
        return between(op.apply(low, 0, 0), op.apply(high, 0, 0));
    }

    private static Interval atCorners(Op op, Interval a, Interval b) {
        return between(op.apply(a.low, b.low, 0), op.apply(a.low, b.high, 0))
                .hull(between(op.apply(a.high, b.low, 0), op.apply(a.high, b.high, 0)));
    }

    private Interval within(Interval domain) {
        return between(Math.max(low, domain.low), Math.min(high, domain.high));
    }

    private Interval truth() {
        if (!contains(0)) {
            return TRUE;
        }
        return isPoint() ? FALSE : UNDECIDED;
    }

    private Interval abs() {
        return contains(0) ? new Interval(0, magnitude()) : between(Math.abs(low), Math.abs(high));
    }

    private Interval times(Interval other) {
        return between(product(low, other.low), product(low, other.high))
                .hull(between(product(high, other.low), product(high, other.high)));
    }

    /** An infinite bound is never reached, so zero times it is zero. */
    private static double product(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    private Interval reciprocal() {
        if (low < 0 && high > 0) {
            return ALL;
        }
        double side = low < 0 ? -1 : 1;
        return between(side / Math.abs(low), side / Math.abs(high));
    }

    private Interval power(Interval exponent) {
        if (low >= 0) {
            return atCorners(Op.POWER, abs(), exponent);
        }
        if (!exponent.isPoint()) {
            return ALL;
        }
        if (exponent.low != Math.rint(exponent.low)) {
            return atCorners(Op.POWER, within(NON_NEGATIVE).abs(), exponent);
        }
        if (exponent.low % 2 == 0) {
            return atCorners(Op.POWER, abs(), exponent);
        }
        return exponent.low < 0 && high >= 0 ? ALL : atCorners(Op.POWER, this, exponent);
    }

    private Interval wave(Op op, double crest) {
        Interval ends = monotone(op);
        return new Interval(
                meets(crest + Math.PI, 2 * Math.PI) ? -1 : ends.low, meets(crest, 2 * Math.PI) ? 1 : ends.high);
    }

    /** Whether it holds {@code phase + k * period} for some whole k. */
    private boolean meets(double phase, double period) {
        return !(width() < period) || Math.ceil((low - phase) / period) <= (high - phase) / period;
    }
}
