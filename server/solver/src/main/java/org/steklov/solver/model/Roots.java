package org.steklov.solver.model;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.subtract;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;
import org.steklov.expr.Op;
import org.steklov.expr.Rewriting;
import org.steklov.expr.Structure;

/** The fractional powers of species in one entry, which are undefined below 0 and may be infinitely steep there. */
final class Roots {
    /** A base may be this far below 0, beside its scale, before the entry counts as undefined. */
    private static final double LEEWAY = 1e-3;

    private final Entry entry;

    /** Powers whose base an iterate can make negative. */
    private final Set<Expr> clamped = new HashSet<>();

    /** Those whose base the true solution might make negative too. */
    private final Set<Expr> doubtful = new HashSet<>();

    /** Powers below 1, in a supply, whose base can vanish. */
    private final Set<Expr> steep = new HashSet<>();

    Roots(Entry entry, Signs signs) {
        this.entry = entry;
        for (Expr part : Structure.partsUsing(List.of(entry.value()), Variable.Kind.SPECIES)) {
            if (part instanceof Call power
                    && (power.op() == Op.SQRT || power.op() == Op.POWER)
                    && Formulas.usesSpecies(power.argument(0))) {
                classify(power, signs);
            }
        }
    }

    private void classify(Call power, Signs signs) {
        Expr base = power.argument(0);
        Interval exponent = signs.bounds(exponent(power));
        boolean whole = exponent.isPoint() && exponent.low() == Math.rint(exponent.low());
        boolean provable = signs.bounds(base).low() >= 0;
        double least = signs.boundsForAnySign(base).low();
        if (whole || least > 0 || !(provable || exponent.isPoint())) {
            return;
        }
        if (least < 0) {
            clamped.add(power);
        }
        if (!provable) {
            doubtful.add(power);
        }
        boolean ofValues = Formulas.unknowns(base).stream().allMatch(variable -> variable.part() == 0);
        if (entry.isSupply() && ofValues && exponent.low() > 0 && exponent.high() < 1) {
            steep.add(power);
        }
    }

    private static Expr exponent(Call power) {
        return power.op() == Op.SQRT ? number(0.5) : power.argument(1);
    }

    boolean isEmpty() {
        return clamped.isEmpty() && steep.isEmpty();
    }

    /** The rule that takes each base's positive part, and makes steep powers linear up to {@code width} times their scale. */
    Rewriting.Rule smoothing(Scales scales, double width, List<Ramp> ramps) {
        return (original, rebuilt) -> {
            if (original.op() == Op.DIVIDE
                    && steep.contains(original.argument(1))
                    && rebuilt instanceof Call quotient
                    && quotient.op() == Op.DIVIDE) {
                // A linear divisor would turn a / sqrt(abs(a)) into a jump, so it is held at the knee.
                Call root = (Call) original.argument(1);
                Expr least = call(Op.POWER, multiply(number(width), scales.of(root.argument(0))), exponent(root));
                return divide(quotient.argument(0), call(Op.MAX, quotient.argument(1), least));
            }
            if (!(rebuilt instanceof Call power) || !(clamped.contains(original) || steep.contains(original))) {
                return rebuilt;
            }
            Expr base = Formulas.positivePart(power.argument(0));
            Expr value = call(Op.POWER, base, exponent(power));
            if (!steep.contains(original)) {
                return value;
            }
            Expr signed = power.argument(0) instanceof Call inner
                            && inner.op() == Op.MAX
                            && inner.argument(1).is(0)
                    ? inner.argument(0)
                    : power.argument(0);
            Expr knee = multiply(number(width), scales.of(signed));
            ramps.add(new Ramp(entry, divide(signed, knee), false));
            Expr chord = multiply(base, call(Op.POWER, knee, subtract(exponent(power), ONE)));
            return call(Op.IF, call(Op.LESS, base, knee), chord, value);
        };
    }

    /** The entry as a test: it is NaN where a base that it uses is clearly negative. None if that cannot happen. */
    Optional<Entry> domain(Scales scales) {
        Rewriting strict = new Rewriting((original, rebuilt) -> {
            if (!(rebuilt instanceof Call power) || !clamped.contains(original)) {
                return rebuilt;
            }
            Expr base = power.argument(0);
            Expr outside = doubtful.contains(original)
                    ? call(Op.LESS, base, multiply(number(-LEEWAY), scales.of(base)))
                    : ZERO;
            return call(Op.POWER, call(Op.IF, outside, base, Formulas.positivePart(base)), exponent(power));
        });
        return doubtful.isEmpty() ? Optional.empty() : Optional.of(entry.with(strict.of(entry.value())));
    }
}
