package org.steklov.solver.nodal;

import java.util.Arrays;

/**
 * Collatz and Wielandt's bound on the spectral radius of a matrix with no negative entry. It begins as Gershgorin's, and each step of
 * the power method can only lower it.
 */
final class PerronRoot {
    /** The vector is kept above this, since the bound needs it positive. */
    private static final double LEAST_COMPONENT = 1e-150;

    /** Overwrites the image with the matrix times the vector. */
    @FunctionalInterface
    interface Matrix {
        void apply(double[] vector, double[] image);
    }

    private PerronRoot() {}

    static double bound(int size, int steps, Matrix matrix) {
        double[] vector = new double[size];
        double[] image = new double[size];
        Arrays.fill(vector, 1);
        double bound = Double.POSITIVE_INFINITY;
        for (int step = 0; step < steps && bound > 0; step++) {
            matrix.apply(vector, image);
            double ratio = 0;
            for (int i = 0; i < size; i++) {
                ratio = Math.max(ratio, image[i] / vector[i]);
            }
            bound = Math.min(bound, ratio);
            normalize(image, vector);
        }
        return bound;
    }

    private static void normalize(double[] image, double[] vector) {
        double largest = 0;
        for (double component : image) {
            largest = Math.max(largest, component);
        }
        for (int i = 0; i < image.length; i++) {
            vector[i] = Math.max(LEAST_COMPONENT, image[i] / largest);
        }
    }
}
