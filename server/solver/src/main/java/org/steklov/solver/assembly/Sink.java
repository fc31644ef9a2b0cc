package org.steklov.solver.assembly;

import org.jspecify.annotations.Nullable;
import org.steklov.solver.sparse.SparseMatrix;

/**
 * Where the outputs of kernels go, by their {@linkplain org.steklov.solver.form.Kernel.Kind kind}.
 *
 * @param samples by cell or face, in the order in which they are listed, and then by index
 */
public record Sink(
        double[] vector, @Nullable SparseMatrix matrix, Readings readings, double[] samples, int samplesEach) {
    public static Sink ofIntegrals(double[] vector, @Nullable SparseMatrix matrix, Readings readings) {
        return new Sink(vector, matrix, readings, new double[0], 0);
    }

    public static Sink ofSamples(double[] samples, int samplesEach) {
        return new Sink(new double[0], null, Readings.blank(0, 0), samples, samplesEach);
    }
}
