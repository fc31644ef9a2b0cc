package org.steklov.solver.term;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.negate;
import static org.steklov.solver.term.Calculus.vector;

import org.steklov.expr.Expr;
import org.steklov.expr.Op;

/**
 * {@code -(drift u) . grad v}, with the least further diffusion that keeps the species positive: by a {@link Fitting} of the cell at
 * order 1, and of its {@link ControlNet} at order 2. Under {@code supg} the {@link Streamline}s act in its place.
 */
public record Drift() implements Term {
    @Override
    public Integrand of(Setting u) {
        if (!acts(u)) {
            return Integrand.NONE;
        }
        if (isFittedOnCells(u)) {
            Fitting fitting = new Fitting(u, LinearCell.of(u));
            return Integrand.ofFlux(Calculus.plus(fitting.carried(), fitting.addedFlux()));
        }
        if (!isFitted(u)) {
            return Integrand.ofFlux(carried(u));
        }
        Expr[] galerkin = Calculus.plus(Calculus.times(u.equation().diffusion(), u.gradient()), carried(u));
        Expr[] change = Calculus.minus(ControlNet.flux(u), galerkin);
        return Integrand.ofFlux(Calculus.plus(carried(u), byNet(u, change)));
    }

    /** The net's share of a flux, which need not be defined where it has none. */
    private static Expr[] byNet(Setting u, Expr[] flux) {
        Expr share = ControlNet.share(u);
        return vector(flux.length, axis -> call(Op.IF, share, multiply(share, flux[axis]), ZERO));
    }

    /** Whether there is a drift, and it is kept positive. */
    public static boolean isFitted(Setting u) {
        return u.discretization().keepsDriftPositive() && acts(u);
    }

    static boolean isFittedOnCells(Setting u) {
        return u.discretization().element().order() == 1 && isFitted(u);
    }

    static boolean acts(Setting u) {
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

    /** That of the further diffusion, if the drift {@link #isFitted}. */
    public static Expr[] addedFlux(Setting u) {
        return isFittedOnCells(u) ? new Fitting(u, LinearCell.of(u)).addedFlux() : byNet(u, ControlNet.addedFlux(u));
    }
}
