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

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.expr.Expr;
import org.steklov.expr.Op;
import org.steklov.expr.Substitution;
import org.steklov.mesh.Element;
import org.steklov.solver.model.Equation;

/**
 * Scharfetter and Gummel's exponential fitting, along each edge of a linear cell (Xu and Zikatanov). An edge with the diffusive weight
 * {@code w} and the flow {@code q} carries {@code q} times the mean of its ends, and gets the further weight
 * {@code (q/2) coth(q/2w) - w}. A steady flux in one dimension is then exact at the nodes, and no node's gain is a neighbour's
 * deficit.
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

    /** An edge, with its shares of the diffusion and of the drift, and the largest flow at which a change travels along it. */
    private record Edge(Expr[] tangent, Expr[] fromCentre, Expr weight, Expr flow, Expr wave) {}

    private final Setting u;
    private final LinearCell cell;
    private final Expr mean;
    private final Expr[] drift;
    private final Expr[][] diffusion;
    private final List<Edge> edges;

    Fitting(Setting u, LinearCell cell) {
        this.u = u;
        this.cell = cell;
        mean = cell.uniform().of(u.value());
        drift = cell.meanOf(Drift.velocity(u), u.discretization().revolution());
        diffusion = cell.of(u.equation().diffusion());
        List<Expr[]> waves = wavesAtCorners();
        edges = IntStream.range(0, u.element().edges())
                .mapToObj(edge -> edge(Element.corner(edge, 0), Element.corner(edge, 1), waves))
                .toList();
    }

    private List<Expr[]> wavesAtCorners() {
        return Drift.wave(u).stream()
                .flatMap(wave -> IntStream.range(0, u.element().corners()).mapToObj(corner -> atCorner(wave, corner)))
                .toList();
    }

    private Expr[] atCorner(Expr[] wave, int corner) {
        Expr[] way = Calculus.toCorner(corner, u.element());
        Expr value = add(mean, multiply(number(cell.scale()), dot(cell.gradient(), way)));
        Substitution there = new Substitution(
                variable -> variable.equals(u.value()) ? value : cell.uniform().of(variable));
        return vector(wave.length, axis -> call(Op.FINITE, there.of(wave[axis])));
    }

    private Edge edge(int a, int b, List<Expr[]> waves) {
        int axes = u.axes();
        Expr[] from = Calculus.corner(a, axes);
        Expr[] to = Calculus.corner(b, axes);
        Expr[] first = barycentricGradient(a, axes);
        Expr[] second = barycentricGradient(b, axes);
        Expr[] tangent = Calculus.minus(to, from);
        Expr geometric = negate(dot(first, second));
        Expr weight = Equation.isScalar(diffusion)
                ? multiply(diffusion[0][0], geometric)
                : negate(dot(first, Calculus.times(diffusion, second)));
        Function<Expr[], Expr> flowOf =
                velocity -> multiply(multiply(number(cell.scale()), geometric), dot(velocity, tangent));
        Expr flow = flowOf.apply(drift);
        Expr wave = (waves.isEmpty() ? Stream.<Expr[]>of() : Stream.of(waves.get(a), waves.get(b)))
                .map(velocity -> call(Op.ABS, flowOf.apply(velocity)))
                .reduce(call(Op.ABS, flow), (one, other) -> call(Op.MAX, one, other));
        Expr[] middle = Calculus.times(number(0.5), Calculus.plus(from, to));
        return new Edge(tangent, Calculus.minus(middle, Calculus.centre(u.element())), weight, flow, wave);
    }

    /** With the diffusion's own. */
    Expr[] flux() {
        return Calculus.plus(Calculus.times(diffusion, cell.gradient()), Calculus.plus(carried(), addedFlux()));
    }

    /** The flux of the edges' flows: that of the cell's mean, and of how each edge's mean differs from it. */
    Expr[] carried() {
        Expr[] ofMean = Calculus.times(negate(mean), drift);
        return u.element().dimension() == 1
                ? ofMean
                : edges.stream()
                        .map(edge -> Calculus.times(
                                negate(multiply(edge.flow(), dot(edge.fromCentre(), cell.gradient()))), edge.tangent()))
                        .reduce(ofMean, Calculus::plus);
    }

    Expr[] addedFlux() {
        return edges.stream()
                .map(edge -> Calculus.times(
                        multiply(addedWeight(edge), dot(edge.tangent(), cell.gradient())), edge.tangent()))
                .reduce(Calculus::plus)
                .orElseThrow();
    }

    /**
     * Opposite an obtuse angle the weight is negative, and fitting it as it is would make it more so with the Peclet number. It is fitted by
     * its size instead, and turns positive by Peclet 1. That changes only terms of second order.
     */
    private static Expr addedWeight(Edge edge) {
        Expr half = multiply(number(0.5), edge.wave());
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
