package org.steklov.solver.model;

import static org.steklov.expr.Algebra.divide;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Op;
import org.steklov.expr.Rewriting;

/**
 * Extends rate laws safely to negative values of species that are never negative. The true solution is unchanged, and an
 * iterate or a small undershoot no longer finds a second one, or runs away.
 */
public final class Undershoots {
    private Undershoots() {}

    /** Takes the positive part of such species in each denominator that would otherwise have a pole, and in each diffusion or storage that would turn negative. */
    public static Model withSafeCoefficients(Model model, Signs signs) {
        Rewriting rewriting = new Rewriting((original, rebuilt) -> {
            if (rebuilt instanceof Call call
                    && call.op() == Op.DIVIDE
                    && Formulas.usesSpecies(call.argument(1))
                    && signs.boundsForAnySign(call.argument(1)).contains(0)) {
                return divide(call.argument(0), positiveParts(call.argument(1), signs::isNonNegative));
            }
            return rebuilt;
        });
        return model.map(entry -> {
            Expr value = rewriting.of(entry.value());
            boolean turnsNegative = (entry.role() == Entry.Role.DIFFUSION || entry.role() == Entry.Role.STORAGE)
                    && signs.bounds(value).low() >= 0
                    && signs.boundsForAnySign(value).low() < 0;
            // With no diffusion beside it, as in a thin film, a cross-diffusion is not fitted.
            // It must not change its sign.
            boolean reverses = entry.role() == Entry.Role.CROSS_DIFFUSION
                    && !model.has(entry.species(), Entry.Role.DIFFUSION)
                    && signs.isNonNegative(entry.species());
            return turnsNegative || reverses ? positiveParts(value, signs::isNonNegative) : value;
        });
    }

    /** Takes the positive part of each species that would feed its own undershoot. All reactions do, so totals are kept. An equilibrium's condition would lose its slope. */
    public static Model withoutRunaways(Model model, Signs signs) {
        BitSet unsafe = new BitSet();
        IntStream.range(0, model.speciesCount())
                .filter(s -> signs.feedsUndershoots(model, s))
                .forEach(unsafe::set);
        return model.map(entry -> entry.role() == Entry.Role.SOURCE && entry.species() < model.ownSpeciesCount()
                ? positiveParts(entry.value(), unsafe::get)
                : entry.value());
    }

    private static Expr positiveParts(Expr expression, IntPredicate species) {
        return Formulas.withUnknowns(
                expression,
                variable -> variable.part() == 0 && species.test(variable.index())
                        ? Formulas.positivePart(variable)
                        : variable);
    }
}
