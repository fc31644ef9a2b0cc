package org.steklov.solver.krylov;

import org.steklov.solver.vector.Vector;

/**
 * Notay's flexible conjugate gradients: each direction is made conjugate to the last one outright, so the preconditioner may change
 * from step to step. Its own norm is the Euclidean one.
 */
public final class FlexibleGradients implements DefiniteMethod {
    private final VectorPool pool;

    public FlexibleGradients(VectorPool pool) {
        this.pool = pool;
    }

    @Override
    public boolean solve(Operator matrix, Operator preconditioner, Vector b, Vector x, Control control) {
        Vector r = pool.get(0);
        Vector z = pool.get(1);
        Vector p = pool.get(2);
        Vector q = pool.get(3);
        // At unit size, no inner product can overflow or vanish.
        double size = b.norm();
        r.setScaled(1 / size, b);
        x.fill(0);
        preconditioner.apply(r, p);
        while (true) {
            matrix.apply(p, q);
            double curvature = p.dot(q);
            if (!(curvature > 0)) {
                return false;
            }
            double alpha = p.dot(r) / curvature;
            x.add(size * alpha, p);
            r.add(-alpha, q);
            double left = r.norm();
            if (!control.proceed(size * left, left)) {
                return true;
            }
            preconditioner.apply(r, z);
            p.setSum(1, z, -z.dot(q) / curvature, p);
        }
    }
}
