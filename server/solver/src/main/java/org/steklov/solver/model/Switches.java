package org.steklov.solver.model;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.subtract;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Rewriting;
import org.steklov.expr.Structure;

/** The conditions on species at which one entry jumps, and the entry with a ramp across each. */
final class Switches {

    /** A jump is sought at so many points, over so many powers of ten either way, since the units are unknown. */
    private static final int PROBES = 24;

    private static final double PROBE_DECADES = 12;

    /** Values that agree to this are equal but for rounding. */
    private static final double AGREEMENT = 1e-9;

    /** With more conditions than this, probing each would take too long, and all count as jumps. */
    private static final int MOST_PROBED = 64;

    /** A ramp's scale is at most so many times its distance from another threshold, so that a narrow window keeps its width. */
    private static final double OF_WINDOW = 10;

    /** Continuity is judged beside the jump this far off the edge, and this share of the whole value. */
    private static final double NEARBY = 1.001;

    private static final double OF_VALUE = 1e-4;

    private final Entry entry;
    private final Set<Expr> jumps = new HashSet<>();

    Switches(Entry entry) {
        this.entry = entry;
        Set<Expr> ofSpecies = Structure.partsUsing(List.of(entry.value()), Variable.Kind.SPECIES);
        List<Call> conditions = ofSpecies.stream()
                .filter(Formulas::isComparison)
                .map(Call.class::cast)
                .toList();
        conditions.stream()
                .filter(condition -> conditions.size() > MOST_PROBED || !isContinuousAt(condition, ofSpecies))
                .forEach(jumps::add);
        ofSpecies.stream().filter(part -> Formulas.is(part, Op.FLOOR)).forEach(jumps::add);
        // u / abs(u) is a switch too.
        ofSpecies.stream()
                .filter(part -> part instanceof Call call
                        && call.op() == Op.DIVIDE
                        && Formulas.is(call.argument(1), Op.ABS)
                        && ofSpecies.contains(call.argument(1)))
                .forEach(jumps::add);
    }

    boolean isEmpty() {
        return jumps.isEmpty();
    }

    private static Expr gap(Call condition) {
        return subtract(condition.argument(1), condition.argument(0));
    }

    /** Whether the two sides of a condition meet, as in {@code if(u > 1, u - 1, 0)}, wherever it is seen to matter. */
    private boolean isContinuousAt(Call condition, Set<Expr> ofSpecies) {
        boolean matters = false;
        for (int probe = 0; probe < PROBES; probe++) {
            Expr jump = subtract(forced(condition, ONE, ofSpecies, probe), forced(condition, ZERO, ofSpecies, probe));
            ToDoubleFunction<Variable> point = Formulas.ordinaryPoint(probe, PROBE_DECADES * probe / PROBES);
            Optional<ToDoubleFunction<Variable>> edge = Formulas.onEdge(gap(condition), point);
            if (edge.isEmpty()) {
                return false;
            }
            double size = Math.abs(Formulas.valueAt(entry.value(), edge.get()));
            double nearby =
                    Formulas.valueAt(jump, variable -> NEARBY * edge.get().applyAsDouble(variable));
            if (!(Math.abs(Formulas.valueAt(jump, edge.get())) <= AGREEMENT * (OF_VALUE * size + Math.abs(nearby)))) {
                return false;
            }
            matters |= Formulas.valueAt(jump, point) != 0;
        }
        return matters;
    }

    /** The entry with one condition decided. Conditions on place and time are drawn by lot, so that none hides a jump. */
    private Expr forced(Call condition, Expr truth, Set<Expr> ofSpecies, int seed) {
        SplittableRandom lots = new SplittableRandom(seed);
        return new Rewriting((original, rebuilt) -> {
                    if (original.equals(condition)) {
                        return truth;
                    }
                    return Formulas.isComparison(original) && !ofSpecies.contains(original)
                            ? number(lots.nextInt(2))
                            : rebuilt;
                })
                .of(entry.value());
    }

    /** The rule that smooths this entry's jumps over {@code width} times their scale, and lists the ramps. */
    Rewriting.Rule smoothing(Scales scales, double width, List<Ramp> ramps) {
        Set<Expr> fuzzy = new HashSet<>();
        return (original, rebuilt) -> {
            if (!(rebuilt instanceof Call call) || call.op() != original.op()) {
                return rebuilt;
            }
            if (jumps.contains(original)) {
                if (original.op() == Op.DIVIDE) {
                    return sign(call, scales, width, ramps);
                }
                if (original.op() == Op.FLOOR) {
                    return stairs(call.argument(0), width, ramps);
                }
                fuzzy.add(original);
                return step(call, scales, width, ramps);
            }
            if (original.arguments().stream().noneMatch(fuzzy::contains)) {
                return rebuilt;
            }
            Expr first = call.argument(0);
            switch (original.op()) {
                case AND, OR, NOT, LAG -> fuzzy.add(original);
                default -> {}
            }
            return switch (original.op()) {
                case AND -> call(Op.MIN, share(original, call, 0, fuzzy), share(original, call, 1, fuzzy));
                case OR -> call(Op.MAX, share(original, call, 0, fuzzy), share(original, call, 1, fuzzy));
                case NOT -> subtract(ONE, first);
                case IF ->
                    fuzzy.contains(original.argument(0)) ? blend(first, call.argument(1), call.argument(2)) : rebuilt;
                default -> rebuilt;
            };
        };
    }

    private static Expr share(Call original, Call rebuilt, int side, Set<Expr> fuzzy) {
        Expr operand = rebuilt.argument(side);
        return fuzzy.contains(original.argument(side)) ? operand : call(Op.IF, operand, ONE, ZERO);
    }

    /**
     * In a source the ramp lies to one side, so that the value on the threshold itself stays as written: nothing is taken
     * up by {@code if(u > 0, -1, 0)} at 0. In a diffusion it is centred, which keeps the flux through it.
     */
    private Expr step(Call condition, Scales scales, double width, List<Ramp> ramps) {
        double onThreshold = entry.isSupply() ? (condition.op() == Op.LESS ? 0 : 1) : 0.5;
        Expr own = scales.of(gap(condition));
        Expr scale = separation(condition)
                .map(distance -> call(Op.MIN, own, number(OF_WINDOW * distance)))
                .orElse(own);
        Expr progress = add(number(onThreshold), divide(gap(condition), multiply(number(width), scale)));
        ramps.add(new Ramp(entry, progress, true));
        return call(Op.MIN, Formulas.positivePart(progress), ONE);
    }

    /** The least gap that a condition has at another's threshold, where that is the same at every place and state. */
    private Optional<Double> separation(Call condition) {
        if (jumps.size() > MOST_PROBED) {
            return Optional.empty();
        }
        return jumps.stream()
                .filter(Formulas::isComparison)
                .flatMap(other -> gapAt((Call) other, condition, 0)
                        .filter(distance -> gapAt((Call) other, condition, 1)
                                .filter(again -> Math.abs(again - distance) < AGREEMENT * distance)
                                .isPresent())
                        .stream())
                .min(Double::compare);
    }

    private static Optional<Double> gapAt(Call threshold, Call condition, int probe) {
        return Formulas.onEdge(gap(threshold), Formulas.ordinaryPoint(probe, 1))
                .map(edge -> Math.abs(Formulas.valueAt(gap(condition), edge)))
                .filter(distance -> distance > AGREEMENT * Math.abs(Formulas.valueAt(gap(condition), variable -> 0)));
    }

    /** A floor with a ramp below each whole number. Its scale is that of one stair. */
    private Expr stairs(Expr value, double width, List<Ramp> ramps) {
        Expr nearest = call(Op.FLOOR, add(value, number(0.5)));
        Expr progress = add(ONE, divide(subtract(value, nearest), number(width)));
        ramps.add(new Ramp(entry, progress, true));
        return add(subtract(nearest, ONE), call(Op.MIN, Formulas.positivePart(progress), ONE));
    }

    private Expr sign(Call quotient, Scales scales, double width, List<Ramp> ramps) {
        Expr signed = quotient.argument(1) instanceof Call size ? size.argument(0) : quotient.argument(1);
        Expr least = multiply(number(width), scales.of(signed));
        ramps.add(new Ramp(entry, multiply(number(0.5), add(ONE, divide(signed, least))), true));
        return divide(quotient.argument(0), call(Op.MAX, quotient.argument(1), least));
    }

    /** A branch need not be defined where it is not chosen. */
    private static Expr blend(Expr share, Expr then, Expr otherwise) {
        Expr mixed = add(multiply(share, then), multiply(subtract(ONE, share), otherwise));
        return call(Op.OTHERWISE, mixed, call(Op.IF, call(Op.LESS, number(0.5), share), then, otherwise));
    }
}
