package org.steklov.solver.linear;

import java.util.function.Supplier;
import org.steklov.solver.krylov.ConjugateGradients;
import org.steklov.solver.krylov.Gmres;
import org.steklov.solver.krylov.Operator;
import org.steklov.solver.krylov.VectorPool;
import org.steklov.solver.vector.Vector;

/** Conjugate gradients where they apply, and GMRES where they do not or break down. */
final class KrylovMethods {
    private final ConjugateGradients conjugateGradients;
    private final Gmres gmres;

    KrylovMethods(Supplier<Vector> vectors, int restart) {
        VectorPool pool = new VectorPool(vectors);
        conjugateGradients = ConjugateGradients.smoothed(pool);
        gmres = new Gmres(pool, restart);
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
