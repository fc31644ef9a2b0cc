package org.steklov.solver.term;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.subtract;
import static org.steklov.solver.term.Calculus.divergence;
import static org.steklov.solver.term.Calculus.vector;

import org.steklov.expr.Expr;

/** Brooks and Hughes's SUPG: {@code tau * (the other terms' strong residual) * velocity . grad v}. */
final class Streamline {
    private Streamline() {}

    static Integrand of(Setting u, Integrand others) {
        Expr tau = Upwinding.timeScale(u.equation(), u.discretization());
        if (tau.is(0)) {
            return Integrand.NONE;
        }
        // A linear element has no second derivatives.
        Expr spreading = u.discretization().element().order() == 2 && others.flux().length > 0
                ? divergence(others.flux(), u.discretization().revolution())
                : ZERO;
        Expr weighted = multiply(tau, subtract(add(others.nodal(), others.value()), spreading));
        return Integrand.ofFlux(
                vector(u.dimension(), axis -> multiply(weighted, u.equation().velocity()[axis])));
    }
}
