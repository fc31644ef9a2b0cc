package org.steklov.solver.term;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.negate;
import static org.steklov.solver.term.Calculus.dot;
import static org.steklov.solver.term.Calculus.vector;

import org.steklov.expr.Expr;

/**
 * {@code -(drift u) . grad v}, with the least further diffusion that keeps the species positive: by {@link Fitting} at order 1, and
 * along the drift above Peclet 1 at order 2. Under {@code supg} the {@link Streamline}s act in its place.
 */
public record Drift() implements Term {
    @Override
    public Integrand of(Setting u) {
        if (!acts(u)) {
            return Integrand.NONE;
        }
        Expr[] carried = Fitting.applies(u) ? Fitting.carried(u) : carried(u);
        return Integrand.ofFlux(Calculus.plus(carried, addedFlux(u)));
    }

    public static boolean acts(Setting u) {
        return !Calculus.isZero(velocity(u));
    }

    /** With the cross-diffusions that are drifts. */
    public static Expr[] velocity(Setting u) {
        return Calculus.plus(u.equation().drift(), CrossDiffusion.drift(u));
    }

    /** The flux as the equation has it. */
    static Expr[] carried(Setting u) {
        return Calculus.times(negate(u.value()), velocity(u));
    }

    /** That of the further diffusion. */
    public static Expr[] addedFlux(Setting u) {
        if (Fitting.applies(u)) {
            return Fitting.addedFlux(u);
        }
        if (!acts(u) || !u.discretization().keepsDriftPositive()) {
            return vector(u.dimension(), axis -> ZERO);
        }
        Expr[] velocity = velocity(u);
        return Calculus.times(
                multiply(
                        new Upwinding(velocity, u.equation().diffusion(), u.discretization()).monotoneTimeScale(),
                        dot(velocity, u.gradient())),
                velocity);
    }
}
