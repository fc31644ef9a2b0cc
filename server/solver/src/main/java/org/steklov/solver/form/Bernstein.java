package org.steklov.solver.form;

import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.sum;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.steklov.expr.Expr;
import org.steklov.mesh.Element;

/**
 * Bernstein's polynomials on a simplex, in which a form is lumped. None is negative and they add up to 1, so a field is positive if its
 * coefficients are. At order 1 they are the shape functions.
 */
record Bernstein(Element element) {
    /** One coefficient of a field, from the field's values at the nodes. */
    Expr coefficient(int index, IntFunction<Expr> atNode) {
        return combination(node -> weight(index, node), atNode);
    }

    /** What is linear in a node's shape function, from what it is for each polynomial. */
    Expr ofShape(int node, IntFunction<Expr> ofPolynomial) {
        return combination(index -> weight(index, node), ofPolynomial);
    }

    /** And the other way round. */
    Expr ofPolynomial(int index, IntFunction<Expr> ofShape) {
        return combination(node -> valueAt(index, node), ofShape);
    }

    /** That of a node's value in a coefficient. */
    double weight(int index, int node) {
        if (index == node) {
            return index < element.corners() ? 1 : 2;
        }
        return isEndOf(index, node) ? -0.5 : 0;
    }

    private double valueAt(int index, int node) {
        if (index == node) {
            return index < element.corners() ? 1 : 0.5;
        }
        return isEndOf(node, index) ? 0.25 : 0;
    }

    private boolean isEndOf(int midpoint, int corner) {
        int edge = midpoint - element.corners();
        return edge >= 0 && (Element.corner(edge, 0) == corner || Element.corner(edge, 1) == corner);
    }

    private Expr combination(IntToDoubleFunction weights, IntFunction<Expr> terms) {
        return sum(IntStream.range(0, element.nodes())
                .filter(i -> weights.applyAsDouble(i) != 0)
                .mapToObj(i -> multiply(number(weights.applyAsDouble(i)), terms.apply(i)))
                .toList());
    }
}
