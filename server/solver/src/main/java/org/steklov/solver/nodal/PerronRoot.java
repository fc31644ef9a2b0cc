package org.steklov.solver.nodal;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;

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

    /** {@code step} multiplies the vector, which begins as ones, takes the scaled image for it, and returns the largest ratio of the two. */
    static double bound(int steps, DoubleSupplier step) {
        double bound = Double.POSITIVE_INFINITY;
        for (int taken = 0; taken < steps && bound > 0; taken++) {
            bound = Math.min(bound, step.getAsDouble());
        }
        return bound;
    }

    /** {@code largestOfAll} gives the largest of some numbers among all who have rows of the matrix. */
    static double bound(int size, int steps, UnaryOperator<double[]> largestOfAll, Matrix matrix) {
        double[] vector = new double[size];
        double[] image = new double[size];
        Arrays.fill(vector, 1);
        return bound(steps, () -> {
            matrix.apply(vector, image);
            double ratio = 0;
            double largest = 0;
            for (int i = 0; i < size; i++) {
                ratio = Math.max(ratio, image[i] / vector[i]);
                largest = Math.max(largest, image[i]);
            }
            double[] agreed = largestOfAll.apply(new double[] {ratio, largest});
            Arrays.setAll(vector, i -> scaled(image[i], agreed[1]));
            return agreed[0];
        });
    }

    /** A component of the next vector. */
    static double scaled(double image, double largest) {
        return Math.max(LEAST_COMPONENT, image / largest);
    }
}
