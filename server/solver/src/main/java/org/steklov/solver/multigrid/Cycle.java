package org.steklov.solver.multigrid;

/** An approximate solver for one level. */
@FunctionalInterface
interface Cycle {
    /** Writes all of {@code x}, which is another array than {@code b}. */
    void solve(double[] b, double[] x);
}
