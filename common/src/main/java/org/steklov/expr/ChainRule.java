package org.steklov.expr;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.sum;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.steklov.expr.Expr.Variable;

/** What {@code dx}, {@code dy}, {@code dz} and {@code dt} make of an expression of place, time and the species. */
final class ChainRule {
    private static final String ADVICE =
            "; make it a species, say q, with storage = 0, diffusion = 0 and source = \"the expression - q\"";

    private ChainRule() {}

    /** Why the rule cannot give an expression's derivative along a direction, if so. */
    static Optional<String> objection(Variable direction, Expr expression) {
        List<Variable> variables = Structure.variables(List.of(expression));
        if (variables.isEmpty() || variables.stream().anyMatch(ChainRule::isDerivative)) {
            return Optional.of("takes a species, or an expression that varies and holds no derivative");
        }

        List<Expr> jumps = Structure.parts(List.of(expression)).stream()
                .filter(Structure::isJump)
                .toList();
        if (Structure.variables(jumps).stream().anyMatch(changesAlong(direction))) {
            return Optional.of("would lose a jump of this expression" + ADVICE);
        }
        // Steps in time keep a total exactly only if it is linear in the species.
        boolean isLinear =
                Structure.degree(expression, variable -> variable.kind() == Variable.Kind.SPECIES ? 1 : 0) <= 1;
        return direction.equals(Variable.TIME) && !isLinear
                ? Optional.of("would not conserve an amount that is not linear in the species" + ADVICE)
                : Optional.empty();
    }

    private static Predicate<Variable> changesAlong(Variable direction) {
        return variable -> variable.equals(direction) || variable.kind() == Variable.Kind.SPECIES;
    }

    private static boolean isDerivative(Variable variable) {
        return variable.part() != 0 || variable.kind() == Variable.Kind.RATE;
    }

    /** The derivative along a coordinate or the time, given that of each species. */
    static Expr along(Variable direction, IntFunction<Expr> ofSpecies, Expr expression) {
        Expr whole = Rewriting.withoutLags(expression);
        return sum(Structure.variables(List.of(whole)).stream()
                .filter(changesAlong(direction))
                .map(variable -> multiply(
                        new Derivative(variable).of(whole),
                        variable.equals(direction) ? ONE : ofSpecies.apply(variable.index())))
                .toList());
    }
}
