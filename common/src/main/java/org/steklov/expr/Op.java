package org.steklov.expr;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.steklov.util.Hashing;

/** The operations of an expression, and their values. Truth is 1 and falsehood 0; a NaN stays a NaN. */
public enum Op {
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    POWER(2),
    NEGATE(1),
    LESS(2),
    LESS_OR_EQUAL(2),
    EQUAL(2),
    AND(2),
    OR(2),
    NOT(1),
    IF(3),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    ATAN2(2),
    SINH(1),
    COSH(1),
    TANH(1),
    EXP(1),
    LOG(1),
    LOG10(1),
    SQRT(1),
    ABS(1),
    ERF(1),
    ERFC(1),
    FLOOR(1),
    MIN(2),
    MAX(2),
    LAG(1),
    /** {@code a - b c}, where {@code c} is the floor of {@code a / b}. That floor holds all the jumps of {@code mod}. */
    REMAINDER(3),
    /** Folds a coordinate into a hash, uniform in [-1, 1]; {@code noise} chains these. */
    HASH(2),
    /** A function that is given by data; its call holds the {@link Lookup}. */
    LOOKUP(3),
    /** Its argument if finite, else 0. It keeps a derivative usable where the function has a kink or a cusp. */
    FINITE(1),
    /** Its first argument, or the second where that is NaN. */
    OTHERWISE(2);

    private final int arity;

    Op(int arity) {
        this.arity = arity;
    }

    public int arity() {
        return arity;
    }

    /** The value for these arguments, of which those past the arity are ignored. */
    public double apply(double a, double b, double c) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Math.pow(a, b);
            case NEGATE -> -a;
            case LESS -> truth(a < b, a, b);
            case LESS_OR_EQUAL -> truth(a <= b, a, b);
            case EQUAL -> truth(a == b, a, b);
            case AND -> a == 0 || b == 0 ? 0 : truth(true, a, b);
            case OR -> Math.abs(a) > 0 || Math.abs(b) > 0 ? 1 : truth(false, a, b);
            case NOT -> truth(a == 0, a, a);
            case IF -> choice(a, b, c);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case ATAN2 -> Math.atan2(a, b);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case SQRT -> Math.sqrt(a);
            case ABS -> Math.abs(a);
            case ERF -> Erf.value(a);
            case ERFC -> Erfc.value(a);
            case FLOOR -> Math.floor(a);
            case REMAINDER -> b > 0 ? Math.max(0, a - b * c) : Math.min(0, a - b * c);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case LAG -> a;
            case HASH -> hash(a, b);
            case LOOKUP -> throw new IllegalStateException("only its data has a lookup's value");
            case FINITE -> Double.isFinite(a) ? a : 0;
            case OTHERWISE -> Double.isNaN(a) ? b : a;
        };
    }

    static double choice(double condition, double then, double otherwise) {
        if (Double.isNaN(condition)) {
            return condition;
        }
        // Without a branch, which conditions such as a gradient's sign would make unpredictable.
        long magnitude = Double.doubleToRawLongBits(condition) << 1;
        long holds = (magnitude | -magnitude) >> (Long.SIZE - 1);
        return Double.longBitsToDouble(
                (Double.doubleToRawLongBits(then) & holds) | (Double.doubleToRawLongBits(otherwise) & ~holds));
    }

    static double truth(boolean holds, double a, double b) {
        if (Double.isNaN(a) || Double.isNaN(b)) {
            return Double.NaN;
        }
        return holds ? 1 : 0;
    }

    private static double hash(double state, double coordinate) {
        // Adding zero makes -0.0 and 0.0 the same place.
        long seed = Hashing.mix(Double.doubleToLongBits(state + 0.0) + 0x9e3779b97f4a7c15L);
        return (double) (Hashing.mix(seed ^ Double.doubleToLongBits(coordinate + 0.0)) >> 11) * 0x1p-52;
    }
}
