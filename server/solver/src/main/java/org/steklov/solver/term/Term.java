package org.steklov.solver.term;

/**
 * One term of a species' equation, in weak form and on its left side. It states only its integrand: the Jacobian is derived
 * from that, and so is its part in the strong residual that SUPG needs. {@link Terms} lists them all.
 */
@FunctionalInterface
public interface Term {
    Integrand of(Setting u);
}
