package org.steklov.solver.sparse;

import java.util.Arrays;
import org.steklov.solver.work.Vectors;

/** A square matrix by columns. A symmetric one keeps only its lower triangle. */
public record DenseMatrix(int order, boolean symmetric, double[] entries) {
    public DenseMatrix(int order, boolean symmetric) {
        this(order, symmetric, new double[length(order, symmetric)]);
    }

    public static int length(int order, boolean symmetric) {
        return Math.toIntExact(symmetric ? order * (order + 1L) / 2 : (long) order * order);
    }

    /** {@code y = A x}. */
    public void multiply(double[] x, double[] y) {
        if (symmetric) {
            Vectors.KERNELS.multiplySymmetric(entries, x, y, order);
            return;
        }
        Arrays.fill(y, 0, order, 0);
        for (int j = 0; j < order; j++) {
            Vectors.KERNELS.addScaled(x[j], entries, j * order, y, 0, order);
        }
    }
}
