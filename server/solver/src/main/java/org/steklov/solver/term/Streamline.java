package org.steklov.solver.term;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.negate;
import static org.steklov.expr.Algebra.subtract;
import static org.steklov.solver.term.Calculus.divergence;

import org.steklov.expr.Expr;

/** Brooks and Hughes's SUPG: {@code tau * (the other terms' strong residual) * velocity . grad v}. */
final class Streamline {
    private Streamline() {}

    static Integrand of(Setting u, Integrand others) {
        Upwinding upwinding = Upwinding.of(u.equation(), u.discretization());
        Expr tau = upwinding.timeScale();
        if (tau.is(0)) {
            return Integrand.NONE;
        }
        // A linear element has no second derivatives.
        Expr spreading = u.element().order() == 2 && others.flux().length > 0
                ? divergence(others.flux(), u.discretization().revolution())
                : ZERO;
        Expr weighted = multiply(tau, subtract(add(others.nodal(), others.value()), spreading));
        return Integrand.ofFlux(Calculus.times(weighted, upwinding.flow()));
    }

    /** At order 1 the fluxes are left out of the strong residual, but that of a drift is of first order, and must count. */
    static Integrand ofDrift(Setting u) {
        if (u.element().order() == 2 || !Drift.acts(u)) {
            return Integrand.NONE;
        }
        return of(
                u,
                Integrand.ofValue(
                        negate(divergence(Drift.carried(u), u.discretization().revolution()))));
    }
}
