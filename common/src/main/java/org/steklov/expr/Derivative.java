package org.steklov.expr;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.negate;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.square;
import static org.steklov.expr.Algebra.subtract;
import static org.steklov.expr.Algebra.sum;

import java.util.IdentityHashMap;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Variable;

/**
 * Symbolic differentiation with respect to one variable. An infinite slope, as of sqrt at 0, counts as 0. So does one
 * that overflows on the way, as on the flat ends of a steep sigmoid.
 */
public final class Derivative {
    private final Variable variable;
    private final IdentityHashMap<Call, Expr> known = new IdentityHashMap<>();

    public Derivative(Variable variable) {
        this.variable = variable;
    }

    public Expr of(Expr expression) {
        if (!(expression instanceof Call call)) {
            return expression.equals(variable) ? ONE : ZERO;
        }
        Expr result = known.get(call);
        if (result == null) {
            result = differentiate(call);
            known.put(call, result);
        }
        return result;
    }

    private Expr differentiate(Call f) {
        if (f.op() == Op.IF) {
            return call(Op.IF, f.argument(0), of(f.argument(1)), of(f.argument(2)));
        }
        Lookup data = f.lookup();
        if (data != null) {
            return sum(
                    data.arity(),
                    i -> multiply(
                            of(f.argument(i)),
                            data.slope(i)
                                    .map(slope -> Algebra.lookUp(slope, f.arguments()))
                                    .orElse(ZERO)));
        }
        if (f.op() == Op.REMAINDER) {
            return of(subtract(f.argument(0), multiply(f.argument(1), f.argument(2))));
        }
        Expr a = f.argument(0);
        Expr b = f.argument(f.op().arity() - 1);
        Expr da = of(a);
        Expr db = of(b);
        if (da.is(0) && db.is(0)) {
            return ZERO;
        }
        return switch (f.op()) {
            case ADD -> add(da, db);
            case SUBTRACT -> subtract(da, db);
            case MULTIPLY -> add(multiply(da, b), multiply(a, db));
            case DIVIDE -> db.is(0) ? divide(da, b) : finite(divide(subtract(da, multiply(f, db)), b));
            case POWER ->
                add(
                        multiply(da, finite(multiply(b, call(Op.POWER, a, subtract(b, ONE))))),
                        multiply(db, finite(multiply(f, call(Op.LOG, a)))));
            case NEGATE -> negate(da);
            case SIN -> multiply(da, call(Op.COS, a));
            case COS -> negate(multiply(da, call(Op.SIN, a)));
            case TAN -> multiply(da, add(ONE, square(f)));
            case ASIN -> multiply(da, arcsineSlope(a));
            case ACOS -> negate(multiply(da, arcsineSlope(a)));
            case ATAN -> finite(divide(da, add(ONE, square(a))));
            case ATAN2 -> finite(divide(subtract(multiply(b, da), multiply(a, db)), add(square(a), square(b))));
            case SINH -> multiply(da, call(Op.COSH, a));
            case COSH -> multiply(da, call(Op.SINH, a));
            case TANH -> finite(multiply(da, subtract(ONE, square(f))));
            case EXP -> finite(multiply(da, f));
            case LOG -> divide(da, a);
            case LOG10 -> divide(da, multiply(a, number(Math.log(10))));
            case SQRT -> multiply(da, finite(divide(number(0.5), f)));
            case ABS -> call(Op.IF, call(Op.LESS, a, ZERO), negate(da), da);
            case MIN -> call(Op.IF, call(Op.LESS_OR_EQUAL, a, b), da, db);
            case MAX -> call(Op.IF, call(Op.LESS_OR_EQUAL, b, a), da, db);
            case ERF -> multiply(da, bell(a));
            case ERFC -> negate(multiply(da, bell(a)));
            case FINITE -> finite(da);
            // a - a carries the NaN of a into its slope.
            case OTHERWISE -> call(Op.OTHERWISE, add(da, subtract(a, a)), db);
            case LESS, LESS_OR_EQUAL, EQUAL, AND, OR, NOT, IF, FLOOR, REMAINDER, LAG, HASH, LOOKUP -> ZERO;
        };
    }

    private static Expr bell(Expr a) {
        return multiply(number(2 / Math.sqrt(Math.PI)), call(Op.EXP, negate(square(a))));
    }

    private static Expr arcsineSlope(Expr a) {
        return finite(divide(ONE, call(Op.SQRT, subtract(ONE, square(a)))));
    }

    private static Expr finite(Expr slope) {
        return call(Op.FINITE, slope);
    }
}
