package org.steklov.solver.krylov;

/** A linear map. */
@FunctionalInterface
public interface Operator {
    /** {@code y = A x}; the two are different arrays. */
    void apply(double[] x, double[] y);
}
