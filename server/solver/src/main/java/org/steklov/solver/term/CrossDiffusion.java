package org.steklov.solver.term;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;

import java.util.Map;
import java.util.Optional;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.solver.model.Entry;

/**
 * {@code (sum of cross_diffusion.w grad w) . grad v}. Where a coefficient is the species times something, as for ions in a field or
 * cells that follow a scent, the term is a {@link Drift} up or down the other's gradient, and is treated as one.
 */
record CrossDiffusion() implements Term {
    @Override
    public Integrand of(Setting u) {
        Integrand sum = Integrand.NONE;
        for (Map.Entry<Integer, Expr[][]> cross : u.equation().crossDiffusion().entrySet()) {
            if (mobility(u, cross.getValue()).isEmpty()) {
                sum = sum.plus(Integrand.ofFlux(
                        Calculus.times(cross.getValue(), u.other(cross.getKey()).gradient())));
            }
        }
        return sum;
    }

    /** The velocity of those that are drifts. */
    static Expr[] drift(Setting u) {
        Expr[] drift = Calculus.zero(u.axes());
        for (Map.Entry<Integer, Expr[][]> cross : u.equation().crossDiffusion().entrySet()) {
            Optional<Expr[][]> mobility = mobility(u, cross.getValue());
            if (mobility.isPresent()) {
                drift = Calculus.minus(
                        drift,
                        Calculus.times(mobility.get(), u.other(cross.getKey()).gradient()));
            }
        }
        return drift;
    }

    /** The coefficient over the species. There is none without a diffusion, since the fitting would then cost an order of accuracy. */
    private static Optional<Expr[][]> mobility(Setting u, Expr[][] coefficient) {
        if (!u.equation().has(Entry.Role.DIFFUSION) || !u.discretization().keepsDriftPositive()) {
            return Optional.empty();
        }
        Expr[][] mobility = new Expr[coefficient.length][coefficient.length];
        for (int i = 0; i < coefficient.length; i++) {
            for (int j = 0; j < coefficient.length; j++) {
                Optional<Expr> entry = without(u.value(), coefficient[i][j]);
                if (entry.isEmpty()) {
                    return Optional.empty();
                }
                mobility[i][j] = entry.get();
            }
        }
        return Optional.of(mobility);
    }

    /** What is left of an expression if this factor can be seen in it. */
    private static Optional<Expr> without(Expr factor, Expr expression) {
        if (!(expression instanceof Call call)) {
            return expression.equals(factor)
                    ? Optional.of(ONE)
                    : Optional.of(expression).filter(other -> other.is(0));
        }
        Expr first = call.argument(0);
        Expr last = call.argument(call.arguments().size() - 1);
        return switch (call.op()) {
            case NEGATE -> without(factor, first).map(Algebra::negate);
            case DIVIDE -> without(factor, first).map(rest -> divide(rest, last));
            case MULTIPLY ->
                without(factor, first)
                        .map(rest -> multiply(rest, last))
                        .or(() -> last.equals(first)
                                ? Optional.empty()
                                : without(factor, last).map(rest -> multiply(first, rest)));
            case ADD, SUBTRACT ->
                without(factor, first)
                        .flatMap(left -> without(factor, last).map(right -> call(call.op(), left, right)));
            default -> Optional.empty();
        };
    }
}
