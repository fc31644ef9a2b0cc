package org.steklov.solver.term;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.subtract;
import static org.steklov.expr.Algebra.sum;
import static org.steklov.solver.term.Calculus.dot;
import static org.steklov.solver.term.Calculus.vector;

import java.util.Arrays;
import java.util.function.Function;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Substitution;
import org.steklov.mesh.Element;
import org.steklov.solver.partition.Revolution;

/**
 * A linear cell on which a drift is fitted: the cell itself, or a smaller one of its shape.
 *
 * @param scale its size over the cell's
 * @param bias it stands for the part of the cell that has the density {@code 1 + bias . (x - centre)}
 * @param sampler for a way from the cell's centre, what gives a coefficient its value there, with this cell's mean for each species
 * @param uniform the sampler at that part's own centre
 * @param gradient that of the drifting species
 */
record LinearCell(
        Element element,
        double scale,
        Expr[] bias,
        Function<Expr[], Substitution> sampler,
        Substitution uniform,
        Expr[] gradient) {
    /** The cell itself. */
    static LinearCell of(Setting u) {
        Expr[] centre = Calculus.centre(u.element());
        Function<Expr[], Substitution> sampler = way -> new Substitution(variable -> {
            if (variable.isSpeciesValue()) {
                return Variable.species(variable.index(), Calculus.MEAN);
            }
            return variable.kind() == Variable.Kind.COORDINATE
                    ? add(centre[variable.index()], way[variable.index()])
                    : variable;
        });
        Expr[] none = Calculus.zero(u.axes());
        return new LinearCell(u.element(), 1, none, sampler, sampler.apply(none), u.gradient());
    }

    Expr[] of(Expr[] coefficients) {
        return vector(coefficients.length, i -> uniform.of(coefficients[i]));
    }

    Expr[][] of(Expr[][] matrix) {
        return Arrays.stream(matrix).map(this::of).toArray(Expr[][]::new);
    }

    /** A velocity's mean. Near the axis of a revolution, one sample of a flow that does not spread would make it seem to. */
    Expr[] meanOf(Expr[] velocity, Revolution revolution) {
        if (revolution.power() == 0) {
            return of(velocity);
        }
        Expr weight = weight(revolution);
        return vector(velocity.length, axis -> divide(integral(multiply(revolution.weight(), velocity[axis])), weight));
    }

    /** The mean weight of a revolution. */
    Expr weight(Revolution revolution) {
        return revolution.power() == 0 ? ONE : integral(revolution.weight());
    }

    /** Over the cell's size, by Hammer and Stroud's rule of degree 3. */
    private Expr integral(Expr integrand) {
        int d = element.dimension();
        Expr atCentre = sampler.apply(Calculus.zero(element.axes())).of(integrand);
        Expr towardCorners = sum(d + 1, corner -> {
            Expr[] way = Calculus.times(number(2.0 / (d + 3)), Calculus.toCorner(corner, element));
            return multiply(add(ONE, dot(bias, way)), sampler.apply(way).of(integrand));
        });
        return subtract(
                multiply(number((d + 3.0) * (d + 3) / (4 * (d + 1) * (d + 2))), towardCorners),
                multiply(number((d + 1.0) * (d + 1) / (4 * (d + 2))), atCentre));
    }
}
