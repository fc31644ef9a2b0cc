package org.steklov.solver.term;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;
import static org.steklov.solver.term.Calculus.barycentricGradient;
import static org.steklov.solver.term.Calculus.dot;
import static org.steklov.solver.term.Calculus.vector;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Substitution;
import org.steklov.solver.partition.Revolution;

/**
 * Keeps a drift positive at order 2. A quadratic's Bernstein coefficients make a net with a linear cell of half the size at each corner.
 * Where the drift outruns the diffusion between two nodes, the flux is that of a {@link Fitting} on those cells, and the rest is lumped. No
 * coefficient can then turn negative, and so no value can.
 */
final class ControlNet {
    /** The net takes over from Peclet 1, where Galerkin's form begins to oscillate, up to this. */
    private static final double FULL_PECLET = 1.5;

    private final Setting u;
    private final int corners;
    private final Expr[] centre;

    private ControlNet(Setting u) {
        this.u = u;
        corners = u.element().corners();
        centre = Calculus.centre(u.element());
    }

    /** Its share of a cell's flux, from 0 to 1. */
    static Expr share(Setting u) {
        if (u.element().order() == 1 || !Drift.isFitted(u)) {
            return ZERO;
        }
        Expr[] none = Calculus.zero(u.axes());
        Substitution atCentre = new ControlNet(u).sampler(none, none);
        Expr excess = atCentre.of(
                new Upwinding(Drift.fastest(u), u.equation().diffusion(), u.discretization()).monotoneFactor());
        return call(Op.FINITE, call(Op.MIN, ONE, divide(excess, number(1 - 1 / FULL_PECLET))));
    }

    /** The whole flux of the diffusion and the drift. Its exact integral gives each corner's own flux to that corner's cell alone. */
    static Expr[] flux(Setting u) {
        ControlNet net = new ControlNet(u);
        Revolution revolution = u.discretization().revolution();
        Expr[] way = Calculus.minus(vector(u.axes(), Variable::coordinate), net.centre);
        return net.overCorners(cell -> {
            Expr own = add(ONE, multiply(number(net.corners + 1), dot(cell.bias(), way)));
            // A weight of revolution that varied in the cell would mix the corners.
            Expr weight = divide(cell.weight(revolution), revolution.weight());
            return Calculus.times(multiply(own, weight), new Fitting(u, cell).flux());
        });
    }

    /** The mean flux of the further diffusion. */
    static Expr[] addedFlux(Setting u) {
        return new ControlNet(u).overCorners(cell -> new Fitting(u, cell).addedFlux());
    }

    /** The mean of a flux over the corners' cells. */
    private Expr[] overCorners(Function<LinearCell, Expr[]> flux) {
        Expr[] total = IntStream.range(0, corners)
                .mapToObj(this::cellAt)
                .map(flux)
                .reduce(Calculus::plus)
                .orElseThrow();
        return Calculus.times(number(1.0 / corners), total);
    }

    /**
     * It stands for the cell as weighted by the corner's barycentric coordinate. The corners' sum is then exact for a linear drift, so that
     * a pressure's flow leaves a uniform species as it is.
     */
    private LinearCell cellAt(int corner) {
        Expr[] way = Calculus.toCorner(corner, u.element());
        return new LinearCell(
                u.element(),
                0.5,
                Calculus.times(number(corners), barycentricGradient(corner, u.axes())),
                toSample -> sampler(way, toSample),
                sampler(way, Calculus.times(number(1.0 / (corners + 1)), way)),
                vector(u.axes(), axis -> slope(u.species(), axis, way)));
    }

    /** The species are those of a corner's cell, and all else is taken at a sample. Both ways are from the centre. */
    private Substitution sampler(Expr[] toCorner, Expr[] toSample) {
        return new Substitution(variable -> {
            if (variable.kind() == Variable.Kind.COORDINATE) {
                return add(centre[variable.index()], toSample[variable.index()]);
            }
            if (variable.kind() != Variable.Kind.SPECIES) {
                return variable;
            }
            return variable.part() == 0
                    ? mean(variable.index(), toCorner)
                    : slope(variable.index(), variable.part() - 1, toSample);
        });
    }

    /** That of a species' coefficients in the cell at the end of a way from the centre. */
    private Expr mean(int species, Expr[] way) {
        Expr[] gradient = vector(u.axes(), axis -> Variable.species(species, Calculus.MEAN + 1 + axis));
        return add(Variable.species(species, Calculus.MEAN), multiply(number(0.5), dot(gradient, way)));
    }

    /** A species' slope at the end of a way from the centre. */
    private Expr slope(int species, int axis, Expr[] way) {
        Expr[] bend = vector(u.axes(), other -> Variable.species(species, Calculus.curvature(axis, other)));
        return add(Variable.species(species, Calculus.MEAN + 1 + axis), dot(bend, way));
    }
}
