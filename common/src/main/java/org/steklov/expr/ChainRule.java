package org.steklov.expr;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.sum;

import java.util.List;
import java.util.function.IntFunction;
import org.steklov.expr.Expr.Variable;

/** What {@code dx}, {@code dy}, {@code dz} and {@code dt} make of an expression of place, time and the species. */
final class ChainRule {
    private ChainRule() {}

    /** Whether it varies, and holds no derivative yet. */
    static boolean appliesTo(Expr expression) {
        List<Variable> variables = Structure.variables(List.of(expression));
        return !variables.isEmpty()
                && variables.stream()
                        .allMatch(variable -> variable.part() == 0 && variable.kind() != Variable.Kind.RATE);
    }

    /** The derivative along a coordinate or the time, given that of each species. */
    static Expr along(Variable direction, IntFunction<Expr> ofSpecies, Expr expression) {
        Expr whole = Rewriting.withoutLags(expression);
        return sum(Structure.variables(List.of(whole)).stream()
                .filter(variable -> variable.equals(direction) || variable.kind() == Variable.Kind.SPECIES)
                .map(variable -> multiply(
                        new Derivative(variable).of(whole),
                        variable.equals(direction) ? ONE : ofSpecies.apply(variable.index())))
                .toList());
    }
}
