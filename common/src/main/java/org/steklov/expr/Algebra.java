package org.steklov.expr;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Literal;

/** Builds expressions in simplified form: constants are folded, and zeros and ones drop out. */
public final class Algebra {
    public static final Expr ZERO = new Literal(0);
    public static final Expr ONE = new Literal(1);

    private static final int LARGEST_UNROLLED_POWER = 16;

    private Algebra() {}

    public static Expr number(double value) {
        return new Literal(value);
    }

    public static Expr add(Expr a, Expr b) {
        return call(Op.ADD, a, b);
    }

    public static Expr subtract(Expr a, Expr b) {
        return call(Op.SUBTRACT, a, b);
    }

    public static Expr multiply(Expr a, Expr b) {
        return call(Op.MULTIPLY, a, b);
    }

    public static Expr divide(Expr a, Expr b) {
        return call(Op.DIVIDE, a, b);
    }

    public static Expr negate(Expr a) {
        return call(Op.NEGATE, a);
    }

    public static Expr square(Expr a) {
        return multiply(a, a);
    }

    /** The sum as a balanced tree, so that a long one stays shallow. */
    public static Expr sum(List<Expr> terms) {
        if (terms.size() <= 1) {
            return terms.isEmpty() ? ZERO : terms.get(0);
        }
        int half = (terms.size() + 1) / 2;
        return add(sum(terms.subList(0, half)), sum(terms.subList(half, terms.size())));
    }

    public static Expr sum(int count, IntFunction<Expr> term) {
        return sum(IntStream.range(0, count).mapToObj(term).toList());
    }

    public static Expr call(Op op, Expr... arguments) {
        double[] values = new double[3];
        int known = 0;
        while (known < arguments.length && arguments[known] instanceof Literal literal) {
            values[known++] = literal.value();
        }
        if (known == arguments.length) {
            return number(op.apply(values[0], values[1], values[2]));
        }
        Expr simpler = simplify(
                op, arguments[0], arguments[Math.min(1, arguments.length - 1)], arguments[arguments.length - 1]);
        return simpler != null ? simpler : new Call(op, arguments);
    }

    public static Expr lookUp(Lookup lookup, List<Expr> arguments) {
        Expr[] padded = {ZERO, ZERO, ZERO};
        Arrays.setAll(padded, i -> i < arguments.size() ? arguments.get(i) : ZERO);
        if (padded[0] instanceof Literal x && padded[1] instanceof Literal y && padded[2] instanceof Literal z) {
            return number(lookup.at(x.value(), y.value(), z.value()));
        }
        return new Call(Op.LOOKUP, lookup, padded);
    }

    private static @Nullable Expr simplify(Op op, Expr a, Expr b, Expr c) {
        return switch (op) {
            case ADD -> simplifySum(a, b);
            case SUBTRACT -> simplifyDifference(a, b);
            case MULTIPLY -> b instanceof Literal ? simplifyProduct(b, a) : simplifyProduct(a, b);
            case DIVIDE -> a.is(0) || b.is(1) ? a : null;
            case NEGATE -> negated(a);
            case POWER -> b instanceof Literal exponent ? simplifyPower(a, exponent.value()) : null;
            case IF -> simplifyChoice(a, b, c);
            default -> null;
        };
    }

    private static @Nullable Expr negated(Expr a) {
        return a instanceof Call call && call.op() == Op.NEGATE ? call.argument(0) : null;
    }

    private static @Nullable Expr simplifySum(Expr a, Expr b) {
        if (a.is(0) || b.is(0)) {
            return a.is(0) ? b : a;
        }
        Expr subtrahend = negated(b);
        return subtrahend == null ? null : subtract(a, subtrahend);
    }

    private static @Nullable Expr simplifyDifference(Expr a, Expr b) {
        if (a.is(0) || b.is(0)) {
            return a.is(0) ? negate(b) : a;
        }
        Expr addend = negated(b);
        return addend == null ? null : add(a, addend);
    }

    private static @Nullable Expr simplifyProduct(Expr factor, Expr other) {
        if (factor.is(0)) {
            return ZERO;
        }
        if (factor.is(1)) {
            return other;
        }
        return factor.is(-1) ? negate(other) : null;
    }

    /** Products and square roots are many times faster than {@code pow}, and show a polynomial for what it is. */
    private static @Nullable Expr simplifyPower(Expr base, double exponent) {
        if (Math.abs(exponent) > LARGEST_UNROLLED_POWER || 4 * exponent != Math.rint(4 * exponent)) {
            return null;
        }
        if (exponent < 0) {
            return divide(ONE, call(Op.POWER, base, number(-exponent)));
        }
        if (exponent == 0 || exponent == 1) {
            return exponent == 0 ? ONE : base;
        }
        if (exponent != Math.rint(exponent)) {
            return call(Op.POWER, call(Op.SQRT, base), number(2 * exponent));
        }
        Expr even = square(call(Op.POWER, base, number(Math.floor(exponent / 2))));
        return exponent % 2 == 0 ? even : multiply(even, base);
    }

    private static @Nullable Expr simplifyChoice(Expr condition, Expr then, Expr otherwise) {
        if (condition instanceof Literal literal && !Double.isNaN(literal.value())) {
            return literal.value() != 0 ? then : otherwise;
        }
        return then instanceof Literal && then.equals(otherwise) ? then : null;
    }
}
