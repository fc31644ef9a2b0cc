package org.steklov.solver.term;

import static org.steklov.expr.Algebra.negate;

import org.steklov.solver.model.Condition;

/**
 * {@code -flux * v}, which integrating by parts leaves on a face. A flux condition gives the sum of all the terms' {@code flux . n}. A
 * point source is the same at a point.
 */
final class BoundaryFlux {
    private BoundaryFlux() {}

    static Integrand of(Condition flux) {
        return Integrand.ofNodal(negate(flux.value()));
    }
}
