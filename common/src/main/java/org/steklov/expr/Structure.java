package org.steklov.expr;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Variable;

/** What can be told of an expression without evaluating it. */
public final class Structure {
    /** The degree of whatever is no polynomial. */
    public static final int TRANSCENDENTAL = 1000;

    private Structure() {}

    /** Every distinct subexpression, arguments before the calls that use them. */
    public static List<Expr> parts(Collection<Expr> expressions) {
        Set<Expr> seen = new LinkedHashSet<>();
        for (Expr expression : expressions) {
            collect(expression, seen);
        }
        return List.copyOf(seen);
    }

    private static void collect(Expr expression, Set<Expr> seen) {
        if (expression instanceof Call call && !seen.contains(call)) {
            for (Expr argument : call.arguments()) {
                collect(argument, seen);
            }
        }
        seen.add(expression);
    }

    public static List<Variable> variables(Collection<Expr> expressions) {
        return parts(expressions).stream()
                .filter(Variable.class::isInstance)
                .map(Variable.class::cast)
                .toList();
    }

    public static boolean uses(Expr expression, Variable.Kind kind) {
        return variables(List.of(expression)).stream().anyMatch(variable -> variable.kind() == kind);
    }

    /** The subexpressions that depend on a variable of this kind. */
    public static Set<Expr> partsUsing(Collection<Expr> expressions, Variable.Kind kind) {
        Set<Expr> using = new LinkedHashSet<>();
        for (Expr part : parts(expressions)) {
            if ((part instanceof Variable variable && variable.kind() == kind)
                    || (part instanceof Call call && call.arguments().stream().anyMatch(using::contains))) {
                using.add(part);
            }
        }
        return using;
    }

    /** Whether an expression is a comparison or a floor: constant but for jumps, and the cause of all others. */
    public static boolean isJump(Expr expression) {
        return expression instanceof Call call
                && (call.op() == Op.LESS || call.op() == Op.LESS_OR_EQUAL || call.op() == Op.FLOOR);
    }

    /** The polynomial degree, given that of each variable. A choice counts as its branches if its test has degree 0. */
    public static int degree(Expr expression, ToIntFunction<Variable> ofVariable) {
        Map<Expr, Integer> degrees = new HashMap<>();
        for (Expr part : parts(List.of(expression))) {
            int degree = 0;
            if (part instanceof Variable variable) {
                degree = ofVariable.applyAsInt(variable);
            } else if (part instanceof Call call) {
                degree = degree(
                        call.op(),
                        call.arguments().stream().mapToInt(degrees::get).toArray());
            }
            degrees.put(part, Math.min(degree, TRANSCENDENTAL));
        }
        return requireNonNull(degrees.get(expression));
    }

    private static int degree(Op op, int[] of) {
        int highest = Arrays.stream(of).max().orElseThrow();
        return switch (op) {
            case ADD, SUBTRACT, NEGATE, LAG -> highest;
            case MULTIPLY -> of[0] + of[1];
            case DIVIDE -> of[1] == 0 ? of[0] : TRANSCENDENTAL;
            case IF -> of[0] == 0 ? highest : TRANSCENDENTAL;
            default -> highest == 0 ? 0 : TRANSCENDENTAL;
        };
    }
}
