package org.steklov.solver.krylov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.work.Vectors;

/** Krylov methods for vectors of one length, from a zero start. The work vectors are kept from solve to solve. */
public final class Krylov {
    private final Vectors vectors;
    private final int length;
    private final List<double[]> pool = new ArrayList<>();

    public Krylov(Vectors vectors, int length) {
        this.vectors = vectors;
        this.length = length;
    }

    private double[] vector(int index) {
        while (pool.size() <= index) {
            pool.add(new double[length]);
        }
        return pool.get(index);
    }

    /**
     * Preconditioned conjugate gradients. Its own norm is that of the preconditioner's inverse.
     *
     * @param smooth whether to use Schoenauer and Weiss's smoothing, under which the Euclidean residual never grows
     * @return false if the matrix or the preconditioner turned out not to be positive definite
     */
    public boolean conjugateGradients(
            Operator matrix, Operator preconditioner, double[] b, double[] x, boolean smooth, Control control) {
        double[] r = vector(0);
        double[] z = vector(1);
        double[] p = vector(2);
        double[] q = vector(3);
        double[] iterate = vector(4);
        double[] smoothed = vector(5);
        // At unit size, no inner product can overflow or vanish.
        double size = vectors.norm(b);
        vectors.scale(1 / size, b, r);
        vectors.copy(r, smoothed);
        Arrays.fill(x, 0);
        Arrays.fill(iterate, 0);
        preconditioner.apply(r, p);
        double first = vectors.dot(r, p);
        for (double energy = first; ; ) {
            matrix.apply(p, q);
            double curvature = vectors.dot(p, q);
            if (!(energy > 0 && curvature > 0)) {
                return false;
            }
            vectors.add(size * (energy / curvature), p, iterate);
            vectors.add(-energy / curvature, q, r);
            vectors.combine(1, r, -1, smoothed, q);
            double gap = vectors.dot(q, q);
            double share = smooth && gap > 0 ? -vectors.dot(smoothed, q) / gap : 1;
            vectors.add(share, q, smoothed);
            vectors.combine(1 - share, x, share, iterate, x);
            preconditioner.apply(r, z);
            double next = vectors.dot(r, z);
            if (!control.proceed(size * vectors.norm(smoothed), Math.sqrt(Math.abs(next / first))) || next == 0) {
                return true;
            }
            vectors.combine(1, z, next / energy, p, p);
            energy = next;
        }
    }

    /**
     * Saad's flexible GMRES, restarted: the preconditioner may change from step to step.
     *
     * @param divisors if given, the residual is minimized after dividing each row by its divisor
     */
    public void gmres(
            Operator matrix,
            Operator preconditioner,
            double[] b,
            double @Nullable [] divisors,
            double[] x,
            int restart,
            Control control) {
        Arrays.fill(x, 0);
        double[] r = vector(0);
        vectors.copy(b, r);
        double first = 0;
        for (boolean going = true; going; ) {
            if (divisors != null) {
                vectors.divide(r, divisors, r);
            }
            double size = vectors.norm(r);
            if (!(size > 0 && Double.isFinite(size))) {
                return;
            }
            first = first == 0 ? size : first;
            vectors.scale(1 / size, r, r);
            LeastSquares projected = new LeastSquares(size);
            while (going && projected.columns() < restart) {
                going = arnoldiStep(matrix, preconditioner, divisors, projected);
                going &= control.proceed(projected.residual(), projected.residual() / first);
            }
            double[] weights = projected.solve();
            for (int j = 0; j < weights.length; j++) {
                vectors.add(weights[j], vector(2 * j + 1), x);
            }
            if (going) {
                matrix.apply(x, r);
                vectors.combine(1, b, -1, r, r);
            }
        }
    }

    /** Basis vector j is work vector 2j, and its preconditioned twin the next. Returns whether the basis can grow. */
    private boolean arnoldiStep(
            Operator matrix, Operator preconditioner, double @Nullable [] divisors, LeastSquares projected) {
        int j = projected.columns();
        double[] next = vector(2 * j + 2);
        if (divisors != null) {
            Arrays.setAll(next, i -> pool.get(2 * j)[i] * divisors[i]);
        }
        preconditioner.apply(divisors == null ? vector(2 * j) : next, vector(2 * j + 1));
        matrix.apply(vector(2 * j + 1), next);
        if (divisors != null) {
            vectors.divide(next, divisors, next);
        }
        double[] column = new double[j + 2];
        for (int i = 0; i <= j; i++) {
            column[i] = vectors.dot(next, vector(2 * i));
            vectors.add(-column[i], vector(2 * i), next);
        }
        double rest = vectors.norm(next);
        column[j + 1] = rest;
        if (!projected.add(column) || rest == 0) {
            return false;
        }
        vectors.scale(1 / rest, next, next);
        return true;
    }
}
