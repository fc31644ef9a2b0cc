package org.steklov.solver.form;

import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.square;
import static org.steklov.expr.Algebra.subtract;
import static org.steklov.expr.Algebra.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.steklov.expr.Expr;
import org.steklov.expr.Op;

/** Tells whether a diffusion matrix is positive semidefinite. */
final class Definiteness {
    /** A singular matrix, such as one along fibres, has minors of 0 that rounding may take this share below it. */
    private static final double ROUNDING = 1e-12;

    private Definiteness() {}

    /** The least principal minor of the symmetric part, with room for rounding: negative unless it is semidefinite. */
    static Expr of(Expr[][] k) {
        int dimension = k.length;
        List<Expr> minors = new ArrayList<>();
        Expr[] off = new Expr[dimension];
        for (int i = 0; i < dimension; i++) {
            int j = (i + 1) % dimension;
            off[i] = multiply(number(0.5), add(k[i][j], k[j][i]));
            minors.add(k[i][i]);
            if (!off[i].is(0)) {
                minors.add(subtract(multiply(number(1 + ROUNDING), multiply(k[i][i], k[j][j])), square(off[i])));
            }
        }
        // With at most one pair of axes coupled, the determinant follows from the smaller minors.
        if (dimension == 3 && Arrays.stream(off).filter(entry -> !entry.is(0)).count() > 1) {
            Expr diagonal = multiply(multiply(number(1 + ROUNDING), k[0][0]), multiply(k[1][1], k[2][2]));
            Expr cyclic = multiply(multiply(number(2), off[0]), multiply(off[1], off[2]));
            minors.add(subtract(
                    add(diagonal, cyclic), sum(3, i -> multiply(k[(i + 2) % 3][(i + 2) % 3], square(off[i])))));
        }
        return minors.stream().distinct().reduce((a, b) -> call(Op.MIN, a, b)).orElseThrow();
    }
}
