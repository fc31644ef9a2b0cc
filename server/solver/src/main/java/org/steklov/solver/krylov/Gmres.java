package org.steklov.solver.krylov;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.vector.Vector;

/** Saad's flexible GMRES, restarted, from a zero start: the preconditioner may change from step to step. */
public final class Gmres {
    /** A run that leaves more than this share of the residual has not yet found the few directions that hold it up. */
    private static final double SLOW_RUN = 0.05;

    /** Longer runs spend more on making the vectors orthogonal than a restart loses. */
    private static final int LONGEST_RUN = 64;

    private final VectorPool pool;
    private final IntPredicate hasRoom;
    private int restart;

    public Gmres(VectorPool pool, int restart) {
        this(pool, restart, more -> false);
    }

    /** A slow run goes on for twice as long, and so do all later ones, if {@code hasRoom} grants so many more vectors. */
    public Gmres(VectorPool pool, int restart, IntPredicate hasRoom) {
        this.hasRoom = hasRoom;
        this.pool = pool;
        this.restart = restart;
    }

    /** If there are {@code divisors}, the residual is minimized after dividing each row by its divisor. */
    public void solve(
            Operator matrix, Operator preconditioner, Vector b, @Nullable Vector divisors, Vector x, Control control) {
        x.fill(0);
        Vector r = basis(0);
        r.set(b);
        if (divisors != null) {
            r.setQuotient(r, divisors);
        }
        double first = 0;
        for (boolean going = true; going; ) {
            double size = r.norm();
            if (size == 0 || !Double.isFinite(size)) {
                return;
            }
            first = first == 0 ? size : first;
            r.setScaled(1 / size, r);
            LeastSquares projected = new LeastSquares(size);
            while (going && (projected.columns() < restart || lengthens(projected.residual() / size))) {
                going = arnoldiStep(matrix, preconditioner, divisors, projected);
                going &= control.proceed(projected.residual(), projected.residual() / first);
            }
            double[] weights = projected.solve();
            for (int j = 0; j < weights.length; j++) {
                x.add(weights[j], preconditioned(j));
            }
            if (going) {
                carryResidualOver(projected.residualInBasis());
            }
        }
    }

    /** A recomputed residual would bring its rounding along, and a target below that would take all the iterations there are. */
    private void carryResidualOver(double[] weights) {
        Vector r = basis(0);
        r.setScaled(weights[0], r);
        for (int j = 1; j < weights.length; j++) {
            r.add(weights[j], basis(j));
        }
    }

    private boolean lengthens(double left) {
        boolean lengthens = left > SLOW_RUN && 2 * restart <= LONGEST_RUN && hasRoom.test(2 * restart);
        restart *= lengthens ? 2 : 1;
        return lengthens;
    }

    private Vector basis(int j) {
        return pool.get(2 * j);
    }

    private Vector preconditioned(int j) {
        return pool.get(2 * j + 1);
    }

    /** Returns whether the basis can grow further. */
    private boolean arnoldiStep(
            Operator matrix, Operator preconditioner, @Nullable Vector divisors, LeastSquares projected) {
        int j = projected.columns();
        Vector last = basis(j);
        Vector next = basis(j + 1);
        if (divisors == null) {
            preconditioner.apply(last, preconditioned(j));
            matrix.apply(preconditioned(j), next);
        } else {
            next.setEach(row -> last.at(row) * divisors.at(row));
            preconditioner.apply(next, preconditioned(j));
            matrix.apply(preconditioned(j), next);
            next.setQuotient(next, divisors);
        }
        double[] column = new double[j + 2];
        for (int i = 0; i <= j; i++) {
            column[i] = next.dot(basis(i));
            next.add(-column[i], basis(i));
        }
        double rest = next.norm();
        column[j + 1] = rest;
        if (!projected.add(column) || rest == 0) {
            return false;
        }
        next.setScaled(1 / rest, next);
        return true;
    }
}
