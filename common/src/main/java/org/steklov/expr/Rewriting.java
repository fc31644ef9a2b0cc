package org.steklov.expr;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.steklov.expr.Expr.Call;

/** Rebuilds expressions from their leaves up, by a rule. What is shared before stays shared after. */
public final class Rewriting {
    /** What a call becomes. */
    @FunctionalInterface
    public interface Rule {
        /** {@code rebuilt} is the original with its arguments rewritten; it is the same object if none changed. */
        Expr apply(Call original, Expr rebuilt);
    }

    private final Rule rule;
    private final Map<Expr, Expr> known = new HashMap<>();

    public Rewriting(Rule rule) {
        this.rule = rule;
    }

    /** The same values, with the slopes that {@code lag} hides from the Jacobian. */
    public static Expr withoutLags(Expr expression) {
        return new Rewriting((original, rebuilt) ->
                        rebuilt instanceof Call call && call.op() == Op.LAG ? call.argument(0) : rebuilt)
                .of(expression);
    }

    public Expr of(Expr expression) {
        if (!(expression instanceof Call call)) {
            return expression;
        }
        Expr result = known.get(call);
        if (result == null) {
            List<Expr> arguments = call.arguments().stream().map(this::of).toList();
            result = rule.apply(
                    call, arguments.equals(call.arguments()) ? call : call.on(arguments.toArray(Expr[]::new)));
            known.put(call, result);
        }
        return result;
    }
}
