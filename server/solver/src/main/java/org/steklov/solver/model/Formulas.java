package org.steklov.solver.model;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.steklov.expr.Derivative;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Structure;
import org.steklov.expr.Substitution;

/** Small operations on a model's expressions. */
final class Formulas {

    /** Newton's method halves its distance to a double root, so this many steps reach rounding even there. */
    private static final int ROOT_STEPS = 60;

    /** A point of no special values, all within a factor of two of 1. */
    static final ToDoubleFunction<Variable> ORDINARY = ordinaryPoint(0, 0.3);

    private Formulas() {}

    static boolean is(Expr expression, Op op) {
        return expression instanceof Call call && call.op() == op;
    }

    static boolean isComparison(Expr expression) {
        return is(expression, Op.LESS) || is(expression, Op.LESS_OR_EQUAL);
    }

    static boolean usesSpecies(Expr expression) {
        return Structure.uses(expression, Variable.Kind.SPECIES);
    }

    /** The species' values and gradients that an expression reads. */
    static List<Variable> unknowns(Expr expression) {
        return Structure.variables(List.of(expression)).stream()
                .filter(variable -> variable.kind() == Variable.Kind.SPECIES)
                .toList();
    }

    static Expr withUnknowns(Expr expression, Function<Variable, Expr> replacement) {
        return new Substitution(
                        variable -> variable.kind() == Variable.Kind.SPECIES ? replacement.apply(variable) : variable)
                .of(expression);
    }

    static Expr positivePart(Expr expression) {
        return call(Op.MAX, expression, ZERO);
    }

    static double valueAt(Expr expression, ToDoubleFunction<Variable> point) {
        return new Enclosure(List.of(expression)).at(point);
    }

    /** A point with no special value in any variable, always the same for the same seed. */
    static ToDoubleFunction<Variable> ordinaryPoint(int seed, double decades) {
        return variable -> {
            long name = ((long) variable.kind().name().hashCode() << 40)
                    + ((long) variable.index() << 32)
                    + ((long) variable.part() << 24);
            return Math.pow(10, decades * new SplittableRandom(name + seed).nextDouble(-1, 1));
        };
    }

    /** The point, with one species moved by Newton's method to where the gap closes. */
    static Optional<ToDoubleFunction<Variable>> onEdge(Expr gap, ToDoubleFunction<Variable> point) {
        Variable moved = unknowns(gap).get(0);
        Enclosure step = new Enclosure(List.of(divide(gap, new Derivative(moved).of(gap))));
        double next = point.applyAsDouble(moved);
        for (int i = 0; i < ROOT_STEPS; i++) {
            double value = next;
            ToDoubleFunction<Variable> trial =
                    variable -> variable.equals(moved) ? value : point.applyAsDouble(variable);
            next -= step.at(trial);
            if (Math.abs(next - value) <= Math.ulp(value)) {
                return Optional.of(trial);
            }
        }
        return Optional.empty();
    }
}
