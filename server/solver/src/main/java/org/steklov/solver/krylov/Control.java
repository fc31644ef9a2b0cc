package org.steklov.solver.krylov;

/** Sees each step of an iteration, and may end it. */
@FunctionalInterface
public interface Control {
    /**
     * Whether to go on.
     *
     * @param residual the Euclidean norm of the residual, by the method's recurrence
     * @param ownNorm the residual in the method's own norm, relative to the first
     */
    boolean proceed(double residual, double ownNorm);
}
