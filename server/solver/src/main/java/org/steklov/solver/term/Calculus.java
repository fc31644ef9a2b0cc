package org.steklov.solver.term;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.subtract;
import static org.steklov.expr.Algebra.sum;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.steklov.expr.Derivative;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Rewriting;
import org.steklov.expr.Structure;
import org.steklov.mesh.Element;
import org.steklov.solver.partition.Revolution;

/**
 * Vector calculus on expressions. A species is seen through its {@linkplain Variable#part parts}: its value, then its
 * gradient, then its second derivatives, and last its value and its gradient at the cell's centre.
 */
public final class Calculus {
    /** How many parts the value and the gradient are. */
    public static final int FIRST_PARTS = 1 + 3;

    /** The part that is the value at the centre, which is a linear cell's mean, and how many there are in all. */
    public static final int MEAN = FIRST_PARTS + 3 * 3;

    public static final int PARTS = MEAN + FIRST_PARTS;

    private Calculus() {}

    public static Expr[] vector(int length, IntFunction<Expr> component) {
        return IntStream.range(0, length).mapToObj(component).toArray(Expr[]::new);
    }

    public static Expr dot(Expr[] a, Expr[] b) {
        return sum(a.length, i -> multiply(a[i], b[i]));
    }

    public static Expr[] times(Expr[][] matrix, Expr[] vector) {
        return vector(vector.length, axis -> dot(matrix[axis], vector));
    }

    static Expr[] times(Expr factor, Expr[] vector) {
        return vector(vector.length, axis -> multiply(factor, vector[axis]));
    }

    public static Expr[] plus(Expr[] a, Expr[] b) {
        return vector(a.length, axis -> add(a[axis], b[axis]));
    }

    static Expr[] minus(Expr[] a, Expr[] b) {
        return vector(a.length, axis -> subtract(a[axis], b[axis]));
    }

    static Expr[] zero(int axes) {
        return vector(axes, axis -> ZERO);
    }

    static boolean isZero(Expr[] vector) {
        return Arrays.stream(vector).allMatch(component -> component.is(0));
    }

    public static Expr[] corner(int corner, int axes) {
        return vector(axes, axis -> new Variable(Variable.Kind.NODE_COORDINATE, axis, corner));
    }

    static Expr[] centre(Element element) {
        int axes = element.axes();
        return vector(
                axes,
                axis -> divide(
                        sum(element.corners(), corner -> corner(corner, axes)[axis]), number(element.corners())));
    }

    /** The way from the cell's centre to a corner. */
    static Expr[] toCorner(int corner, Element element) {
        return minus(corner(corner, element.axes()), centre(element));
    }

    /** The unit normal that points out of a cell through the face opposite its first corner, where a face's kernel has it. */
    public static Expr[] normal(int axes) {
        Expr[] inward = barycentricGradient(0, axes);
        return times(divide(number(-1), call(Op.SQRT, dot(inward, inward))), inward);
    }

    /** The gradient of a cell's barycentric coordinate, which points from the opposite face to the corner. */
    public static Expr[] barycentricGradient(int corner, int axes) {
        return vector(axes, axis -> new Variable(Variable.Kind.BARYCENTRIC, corner, 1 + axis));
    }

    /** The gradient of a function of place, without the part that points off a cell of fewer dimensions than its space. */
    public static Expr[] gradientAlong(Element element, Expr function) {
        int axes = element.axes();
        Expr[] whole = vector(axes, axis -> new Derivative(Variable.coordinate(axis)).of(function));
        return axes == element.dimension()
                ? whole
                : IntStream.range(1, element.corners())
                        .mapToObj(corner -> times(
                                dot(whole, minus(corner(corner, axes), corner(0, axes))),
                                barycentricGradient(corner, axes)))
                        .reduce(zero(axes), Calculus::plus);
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
        if (variable.part() >= FIRST_PARTS) {
            return ZERO;
        }
        return Variable.species(
                variable.index(), variable.part() == 0 ? 1 + axis : curvature(variable.part() - 1, axis));
    }

    /** The part of a species that is its second derivative along two axes. */
    static int curvature(int i, int j) {
        return FIRST_PARTS + 3 * Math.min(i, j) + Math.max(i, j);
    }
}
