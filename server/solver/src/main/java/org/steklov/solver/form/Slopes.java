package org.steklov.solver.form;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.add;
import static org.steklov.solver.term.Calculus.vector;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.steklov.expr.Expr;
import org.steklov.solver.term.Calculus;

/**
 * How one species' integrand changes with one species, its own or another.
 *
 * @param byPart by the {@linkplain Calculus part} of the test function, and then by that of the species
 */
record Slopes(Expr[][] byPart) {
    /** Zeros, to be filled in. */
    static Slopes blank() {
        Expr[][] zeros = new Expr[Calculus.FIRST_PARTS][Calculus.PARTS];
        Arrays.stream(zeros).forEach(row -> Arrays.fill(row, ZERO));
        return new Slopes(zeros);
    }

    /** Those of {@code -div(diffusion grad u) + reaction * u}. The matrix may be empty. */
    static Slopes of(Expr[][] diffusion, Expr reaction) {
        Slopes slopes = blank();
        slopes.byPart[0][0] = reaction;
        for (int i = 0; i < diffusion.length; i++) {
            System.arraycopy(diffusion[i], 0, slopes.byPart[1 + i], 1, diffusion.length);
        }
        return slopes;
    }

    Slopes map(UnaryOperator<Expr> change) {
        return new Slopes(Arrays.stream(byPart)
                .map(row -> Arrays.stream(row).map(change).toArray(Expr[]::new))
                .toArray(Expr[][]::new));
    }

    /** The factor of {@code u * v}. */
    Expr reaction() {
        return byPart[0][0];
    }

    /** The factors of the test function's parts at a uniform state of 1, if only the mean sees that. */
    Expr[] ofUniform() {
        return vector(byPart.length, part -> byPart[part][Calculus.MEAN]);
    }

    /** The factors of {@code grad u * v}. */
    Expr[] velocity(int axes) {
        return Arrays.copyOfRange(byPart[0], 1, 1 + axes);
    }

    /** The factors of a uniform {@code grad u} in each component of the flux. */
    Expr[][] diffusion(int axes) {
        return Arrays.stream(byPart, 1, 1 + axes)
                .map(flux -> vector(axes, axis -> add(flux[1 + axis], flux[Calculus.MEAN + 1 + axis])))
                .toArray(Expr[][]::new);
    }
}
