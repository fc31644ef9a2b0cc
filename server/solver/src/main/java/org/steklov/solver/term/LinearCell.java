package org.steklov.solver.term;

import static org.steklov.solver.term.Calculus.vector;

import java.util.Arrays;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Substitution;

/**
 * A linear cell on which a drift is fitted: the cell itself, or a smaller one of its shape.
 *
 * @param scale its size over the cell's
 * @param uniform what makes any coefficient uniform in it
 * @param gradient that of the drifting species
 */
record LinearCell(double scale, Substitution uniform, Expr[] gradient) {
    /** The cell itself, with the coefficients at its centre. */
    static LinearCell of(Setting u) {
        Expr[] centre = Calculus.centre(u.dimension());
        Substitution atCentre = new Substitution(variable -> {
            if (variable.isSpeciesValue()) {
                return Variable.species(variable.index(), Calculus.MEAN);
            }
            return variable.kind() == Variable.Kind.COORDINATE ? centre[variable.index()] : variable;
        });
        return new LinearCell(1, atCentre, u.gradient());
    }

    Expr[] of(Expr[] coefficients) {
        return vector(coefficients.length, i -> uniform.of(coefficients[i]));
    }

    Expr[][] of(Expr[][] matrix) {
        return Arrays.stream(matrix).map(this::of).toArray(Expr[][]::new);
    }
}
