package org.steklov.solver.term;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.negate;
import static org.steklov.solver.term.Calculus.dot;
import static org.steklov.solver.term.Calculus.vector;

import java.util.Optional;
import org.steklov.expr.Derivative;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Rewriting;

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
        return u.element().order() == 1 && isFitted(u);
    }

    static boolean acts(Setting u) {
        return !Calculus.isZero(velocity(u));
    }

    /** With the cross-diffusions that are drifts. */
    public static Expr[] velocity(Setting u) {
        return Calculus.plus(u.equation().drift(), CrossDiffusion.drift(u));
    }

    /** A drift that depends on its own species, as in a traffic jam, carries a change at another velocity than its own. */
    static Optional<Expr[]> wave(Setting u) {
        Expr[] slope = byOwnValue(u, velocity(u));
        return Calculus.isZero(slope)
                ? Optional.empty()
                : Optional.of(Calculus.plus(velocity(u), Calculus.times(u.value(), slope)));
    }

    /** The drift, or that wave where it is faster. */
    static Expr[] fastest(Setting u) {
        Expr[] drift = velocity(u);
        return wave(u).map(wave -> {
                    Expr isFaster = call(Op.LESS, dot(drift, drift), dot(wave, wave));
                    return vector(drift.length, axis -> call(Op.IF, isFaster, wave[axis], drift[axis]));
                })
                .orElse(drift);
    }

    /** The rate at which that wave widens the species' profile. It is negative where a shock forms. */
    public static Expr spreading(Setting u) {
        return wave(u).map(wave -> dot(byOwnValue(u, wave), u.gradient())).orElse(ZERO);
    }

    private static Expr[] byOwnValue(Setting u, Expr[] field) {
        Derivative derivative = new Derivative(Variable.species(u.species(), 0));
        return vector(field.length, axis -> derivative.of(Rewriting.withoutLags(field[axis])));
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
