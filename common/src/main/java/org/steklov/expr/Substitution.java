package org.steklov.expr;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Variable;

/** Replaces variables by expressions. What is shared before stays shared after. */
public final class Substitution {
    private final Function<Variable, Expr> replacement;
    private final Map<Expr, Expr> known = new HashMap<>();

    public Substitution(Function<Variable, Expr> replacement) {
        this.replacement = replacement;
    }

    public Expr of(Expr expression) {
        Expr result = known.get(expression);
        if (result == null) {
            result = replace(expression);
            known.put(expression, result);
        }
        return result;
    }

    private Expr replace(Expr expression) {
        if (expression instanceof Call call) {
            Expr[] arguments = new Expr[call.arguments().size()];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = of(call.argument(i));
            }
            return call.on(arguments);
        }
        return expression instanceof Variable variable ? replacement.apply(variable) : expression;
    }
}
