package org.steklov.solver.multigrid;

/** The passes over a {@link Slab}'s {@code L + D + U}, each of which reads its links once. Vectors are the whole level's. */
interface Sweeps {
    /** Solves {@code (L + D) x = b}, and sets the residual to {@code -U x}. */
    void forward(double[] b, double[] x, double[] residual);

    /** Solves {@code (D + U) x = b - L before}, where x holds b at first. */
    void backward(double[] before, double[] x);

    /** {@code y = (L + D + U) x}. */
    void multiply(double[] x, double[] y);
}
