package org.steklov.solver.krylov;

import org.steklov.solver.vector.Vector;

/** Preconditioned conjugate gradients, from a zero start. Its own norm is that of the preconditioner's inverse. */
public final class ConjugateGradients implements DefiniteMethod {
    private final VectorPool pool;
    private final boolean smoothing;

    private ConjugateGradients(VectorPool pool, boolean smoothing) {
        this.pool = pool;
        this.smoothing = smoothing;
    }

    public static ConjugateGradients plain(VectorPool pool) {
        return new ConjugateGradients(pool, false);
    }

    /** With Schoenauer and Weiss's smoothing, under which the Euclidean residual never grows. */
    public static ConjugateGradients smoothed(VectorPool pool) {
        return new ConjugateGradients(pool, true);
    }

    @Override
    public boolean solve(Operator matrix, Operator preconditioner, Vector b, Vector x, Control control) {
        Vector r = pool.get(0);
        Vector z = pool.get(1);
        Vector p = pool.get(2);
        Vector q = pool.get(3);
        Vector iterate = pool.get(4);
        Vector residualOfX = pool.get(5);
        // At unit size, no inner product can overflow or vanish.
        double size = b.norm();
        r.setScaled(1 / size, b);
        residualOfX.set(r);
        x.fill(0);
        iterate.fill(0);
        preconditioner.apply(r, p);
        double first = r.dot(p);
        double energy = first;
        while (true) {
            matrix.apply(p, q);
            double curvature = p.dot(q);
            if (!(energy > 0 && curvature > 0)) {
                return false;
            }
            double alpha = energy / curvature;
            iterate.add(size * alpha, p);
            r.add(-alpha, q);
            follow(iterate, r, x, residualOfX, q);
            preconditioner.apply(r, z);
            double next = r.dot(z);
            if (!control.proceed(size * residualOfX.norm(), Math.sqrt(Math.abs(next / first))) || next == 0) {
                return true;
            }
            p.setSum(1, z, next / energy, p);
            energy = next;
        }
    }

    /** Moves x toward the iterate: all the way, or with smoothing as far as makes its residual least. */
    private void follow(Vector iterate, Vector r, Vector x, Vector residualOfX, Vector gap) {
        gap.setSum(1, r, -1, residualOfX);
        double squares = gap.dot(gap);
        double share = smoothing && squares > 0 ? -residualOfX.dot(gap) / squares : 1;
        residualOfX.add(share, gap);
        x.setSum(1 - share, x, share, iterate);
    }
}
