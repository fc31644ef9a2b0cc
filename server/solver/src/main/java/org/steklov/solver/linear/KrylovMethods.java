package org.steklov.solver.linear;

import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.steklov.solver.krylov.ConjugateGradients;
import org.steklov.solver.krylov.DefiniteMethod;
import org.steklov.solver.krylov.FlexibleGradients;
import org.steklov.solver.krylov.Gmres;
import org.steklov.solver.krylov.Operator;
import org.steklov.solver.krylov.VectorPool;
import org.steklov.solver.vector.Vector;

/** Conjugate gradients where they apply, and GMRES where they do not or break down. */
record KrylovMethods(DefiniteMethod conjugateGradients, Gmres gmres) {
    /** For a preconditioner that is linear if it is definite. */
    static KrylovMethods plain(Supplier<Vector> vectors, int restart) {
        VectorPool pool = new VectorPool(vectors);
        return new KrylovMethods(ConjugateGradients.smoothed(pool), new Gmres(pool, restart));
    }

    /** {@code hasRoom} says whether GMRES may keep so many more vectors. */
    static KrylovMethods flexible(Supplier<Vector> vectors, int restart, IntPredicate hasRoom) {
        VectorPool pool = new VectorPool(vectors);
        return new KrylovMethods(new FlexibleGradients(pool), new Gmres(pool, restart, hasRoom));
    }

    /** {@code definite} says whether both operators are taken to be symmetric and positive definite. */
    void solve(Operator matrix, Operator preconditioner, boolean definite, Vector b, Vector x, Method.Goal goal) {
        boolean applies = definite && goal.divisors() == null;
        if (applies && conjugateGradients.solve(matrix, preconditioner, b, x, goal.control())) {
            return;
        }
        gmres.solve(matrix, preconditioner, b, goal.divisors(), x, goal.control());
    }
}
