package org.steklov.solver.model;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.subtract;
import static org.steklov.expr.Algebra.sum;

import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;

/**
 * How large the species are, which sets the widths over which switches and roots are smoothed.
 *
 * @param length the size of the mesh, which gives the gradients a scale
 */
public record Scales(double[] species, double length) {

    /** A ramp's width is divided by, so it is never less than this. */
    private static final double NARROWEST = 1e-100;

    /** A threshold that passes through 0 in place or time counts as at least this share of the spread. */
    private static final double LEAST_THRESHOLD = 1e-6;

    /** The size beside which {@code gap} is small: that of its threshold if it has one, and else that of its species. */
    Expr of(Expr gap) {
        Expr threshold = size(Formulas.withUnknowns(gap, variable -> ZERO));
        Expr full = Formulas.withUnknowns(gap, this::typical);
        Expr spread = sum(Formulas.unknowns(gap).stream()
                .map(absent ->
                        Formulas.withUnknowns(gap, variable -> variable.equals(absent) ? ZERO : typical(variable)))
                .map(without -> call(Op.MAX, size(full), size(subtract(full, without))))
                .toList());
        Expr size = threshold.is(0) ? spread : call(Op.MAX, threshold, multiply(number(LEAST_THRESHOLD), spread));
        return call(Op.MAX, size, number(NARROWEST));
    }

    private static Expr size(Expr value) {
        return call(Op.FINITE, call(Op.ABS, value));
    }

    private Expr typical(Variable variable) {
        return number(species[variable.index()] / (variable.part() == 0 ? 1 : length));
    }
}
