package org.steklov.expr;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.subtract;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** The built-in functions, by the names that users write. */
final class Functions {
    /** A function of so many arguments. */
    record Definition(int arity, Function<List<Expr>, Expr> body) {}

    private static final Map<String, Definition> BY_NAME = new TreeMap<>();

    static {
        for (Op op : EnumSet.range(Op.IF, Op.LAG)) {
            BY_NAME.put(
                    op.name().toLowerCase(Locale.ROOT),
                    new Definition(op.arity(), of -> call(op, of.toArray(Expr[]::new))));
        }
        BY_NAME.put("sign", new Definition(1, of -> sign(of.get(0))));
        BY_NAME.put("mod", new Definition(2, of -> mod(of.get(0), of.get(1))));
    }

    private Functions() {}

    static Map<String, Definition> all() {
        return Collections.unmodifiableMap(BY_NAME);
    }

    /** Written with comparisons, so that its jump is seen like any other. */
    private static Expr sign(Expr a) {
        return subtract(call(Op.LESS, ZERO, a), call(Op.LESS, a, ZERO));
    }

    private static Expr mod(Expr a, Expr b) {
        return call(Op.REMAINDER, a, b, call(Op.FLOOR, divide(a, b)));
    }
}
