package org.steklov.solver.term;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.negate;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.square;
import static org.steklov.expr.Algebra.subtract;
import static org.steklov.solver.term.Calculus.barycentricGradient;
import static org.steklov.solver.term.Calculus.dot;
import static org.steklov.solver.term.Calculus.vector;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Substitution;
import org.steklov.mesh.Element;
import org.steklov.solver.model.Equation;

/**
 * Scharfetter and Gummel's exponential fitting, along each edge of a linear cell (Xu and Zikatanov). An edge with the diffusive weight
 * {@code w} and the flow {@code q} carries {@code q} times the mean of its ends, and gets the further weight
 * {@code (q/2) coth(q/2w) - w}. A steady flux in one dimension is then exact at the nodes, and no node's gain is a neighbour's
 * deficit. All coefficients are taken at the cell's centre.
 */
final class Fitting {
    /** Below this Peclet number the series is exact to rounding, and the closed form would cancel. */
    private static final double SMALL = 0.1;

    private static final double[] SERIES = {1.0 / 3, -1.0 / 45, 2.0 / 945, -1.0 / 4725};

    /** Beyond this, coth is 1 to rounding. */
    private static final double LARGE = 20;

    /** Without any diffusion the Peclet number stops at this, and without a flow either it is 0. */
    private static final double MOST_PECLET = 1e17;

    private static final double LEAST_WEIGHT = 1e-200;

    /** An edge of the cell, with its share of the diffusion and of the drift. */
    private record Edge(Expr[] tangent, Expr[] fromCentre, Expr weight, Expr flow) {}

    private Fitting() {}

    static boolean applies(Setting u) {
        return u.discretization().element().order() == 1 && u.discretization().keepsDriftPositive() && Drift.acts(u);
    }

    static Expr[][] diffusion(Setting u) {
        Substitution atCentre = atCentre(u);
        return Arrays.stream(u.equation().diffusion())
                .map(row -> vector(row.length, j -> atCentre.of(row[j])))
                .toArray(Expr[][]::new);
    }

    private static Expr[] drift(Setting u) {
        return Arrays.stream(Drift.velocity(u)).map(atCentre(u)::of).toArray(Expr[]::new);
    }

    private static Substitution atCentre(Setting u) {
        Expr[] centre = Calculus.centre(u.dimension());
        return new Substitution(variable -> {
            if (variable.isSpeciesValue()) {
                return Variable.species(variable.index(), Calculus.MEAN);
            }
            return variable.kind() == Variable.Kind.COORDINATE ? centre[variable.index()] : variable;
        });
    }

    /** The flux of the edges' flows: that of the cell's mean, and of how each edge's mean differs from it. */
    static Expr[] carried(Setting u) {
        Expr[] ofMean = Calculus.times(negate(Variable.species(u.species(), Calculus.MEAN)), drift(u));
        return u.dimension() == 1
                ? ofMean
                : edges(u).map(edge -> Calculus.times(
                                negate(multiply(edge.flow(), dot(edge.fromCentre(), u.gradient()))), edge.tangent()))
                        .reduce(ofMean, Calculus::plus);
    }

    static Expr[] addedFlux(Setting u) {
        return edges(u).map(edge ->
                        Calculus.times(multiply(addedWeight(edge), dot(edge.tangent(), u.gradient())), edge.tangent()))
                .reduce(Calculus::plus)
                .orElseThrow();
    }

    private static Stream<Edge> edges(Setting u) {
        int dimension = u.dimension();
        Expr[][] diffusion = diffusion(u);
        Expr[] drift = drift(u);
        Expr[] centre = Calculus.centre(dimension);
        return IntStream.range(0, u.discretization().element().edges()).mapToObj(edge -> {
            Expr[] from = Calculus.corner(Element.corner(edge, 0), dimension);
            Expr[] to = Calculus.corner(Element.corner(edge, 1), dimension);
            Expr[] first = barycentricGradient(Element.corner(edge, 0), dimension);
            Expr[] second = barycentricGradient(Element.corner(edge, 1), dimension);
            Expr[] tangent = vector(dimension, axis -> subtract(to[axis], from[axis]));
            Expr geometric = negate(dot(first, second));
            Expr weight = Equation.isScalar(diffusion)
                    ? multiply(diffusion[0][0], geometric)
                    : negate(dot(first, Calculus.times(diffusion, second)));
            return new Edge(
                    tangent,
                    vector(dimension, axis -> subtract(multiply(number(0.5), add(from[axis], to[axis])), centre[axis])),
                    weight,
                    multiply(geometric, dot(drift, tangent)));
        });
    }

    /**
     * Opposite an obtuse angle the weight is negative, and fitting it as it is would make it more so with the Peclet number. It is fitted by
     * its size instead, and turns positive by Peclet 1. That changes only terms of second order.
     */
    private static Expr addedWeight(Edge edge) {
        Expr half = multiply(number(0.5), call(Op.ABS, edge.flow()));
        Expr least = call(Op.MAX, divide(half, number(MOST_PECLET)), number(LEAST_WEIGHT));
        Expr peclet = divide(half, call(Op.MAX, call(Op.ABS, edge.weight()), least));
        Expr turning = multiply(
                multiply(number(2), call(Op.MAX, negate(edge.weight()), ZERO)), square(call(Op.MIN, peclet, ONE)));
        return add(multiply(half, langevin(peclet)), turning);
    }

    /** {@code coth(p) - 1/p}, for a p that is not negative. */
    private static Expr langevin(Expr p) {
        Expr series = ZERO;
        for (int k = SERIES.length - 1; k >= 0; k--) {
            series = add(number(SERIES[k]), multiply(series, square(p)));
        }
        Expr coth = add(
                ONE,
                divide(number(2), subtract(call(Op.EXP, multiply(number(2), call(Op.MIN, p, number(LARGE)))), ONE)));
        return call(Op.IF, call(Op.LESS, p, number(SMALL)), multiply(p, series), subtract(coth, divide(ONE, p)));
    }
}
