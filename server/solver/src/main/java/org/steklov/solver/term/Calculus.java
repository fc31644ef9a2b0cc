package org.steklov.solver.term;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.sum;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.steklov.expr.Derivative;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Rewriting;
import org.steklov.expr.Structure;
import org.steklov.solver.partition.Revolution;

/**
 * Vector calculus on expressions. A species is seen through its {@linkplain Variable#part parts}: its value, then its
 * gradient, then its second derivatives.
 */
public final class Calculus {
    /** How many parts the value and the gradient are, and how many there are in all. */
    public static final int FIRST_PARTS = 1 + 3;

    public static final int PARTS = FIRST_PARTS + 3 * 3;

    private Calculus() {}

    public static Expr[] vector(int length, IntFunction<Expr> component) {
        return IntStream.range(0, length).mapToObj(component).toArray(Expr[]::new);
    }

    public static Expr dot(Expr[] a, Expr[] b) {
        return sum(a.length, i -> multiply(a[i], b[i]));
    }

    /** The gradient of a cell's barycentric coordinate, which points from the opposite face to the corner. */
    public static Expr[] barycentricGradient(int corner, int dimension) {
        return vector(dimension, axis -> new Variable(Variable.Kind.BARYCENTRIC, corner, 1 + axis));
    }

    /** By the chain rule, through whatever is lagged as well. */
    static Expr divergence(Expr[] field, Revolution revolution) {
        Expr widening = divide(multiply(number(revolution.power()), field[0]), Variable.coordinate(0));
        return add(widening, flatDivergence(field));
    }

    private static Expr flatDivergence(Expr[] field) {
        return sum(field.length, axis -> {
            Expr component = Rewriting.withoutLags(field[axis]);
            return sum(Structure.variables(List.of(component)).stream()
                    .map(variable -> multiply(slope(variable, axis), new Derivative(variable).of(component)))
                    .toList());
        });
    }

    /** The derivative of a variable along an axis. */
    private static Expr slope(Variable variable, int axis) {
        if (variable.kind() != Variable.Kind.SPECIES) {
            return variable.equals(Variable.coordinate(axis)) ? ONE : ZERO;
        }
        return Variable.species(
                variable.index(), variable.part() == 0 ? 1 + axis : curvature(variable.part() - 1, axis));
    }

    /** The part of a species that is its second derivative along two axes. */
    private static int curvature(int i, int j) {
        return FIRST_PARTS + 3 * Math.min(i, j) + Math.max(i, j);
    }
}
