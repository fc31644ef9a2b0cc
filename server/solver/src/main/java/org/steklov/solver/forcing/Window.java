package org.steklov.solver.forcing;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.expr.Algebra;
import org.steklov.expr.Derivative;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;
import org.steklov.expr.Op;
import org.steklov.expr.Structure;
import org.steklov.solver.partition.Sites;
import org.steklov.solver.vector.Fields;

/**
 * One shape of a rate law, which may have a peak or a dip in a narrow range of the species, as a latent heat has. A node
 * can pass through that between two stages. Groups of nodes are cleared by interval arithmetic, and the rest searched.
 */
public final class Window {
    /** A peak or dip counts from this share of the shape's strongest value on. */
    private static final double NOTICEABLE = 0.1;

    /** A fast reaction's two ways cancel, but not along a straight line between two states. This share of them is no peak. */
    private static final double OF_CANCELLING = 0.01;

    /** A change below this share of its species is noise. */
    private static final double NOISE = 1e-7;

    /** A group of nodes that cannot be cleared is split into so many, since each split reads all its nodes again. */
    private static final int BRANCHES = 16;

    /** If so many suspect nodes have passed through nothing, the shape is merely steep. */
    private static final int MOST_SEARCHED = 64;

    /** A node may start on a switch's ramp, so a close search looks back by this share of the step. */
    private static final double LOOKING_BACK = 0.01;

    /** A warning needs a peak that stands out by this share, and leaves out this share of the step at each end. */
    private static final double STRIKING = 0.5;

    private static final double END = 1e-9;

    /** How closely a step is searched. */
    public enum Scrutiny {
        /** Where a false alarm costs only a shorter step.  */
        CLOSE(NOTICEABLE, -LOOKING_BACK, 1),

        /** For a warning. It leaves out the ends, where an empty start may give a formula a value by convention. */
        SURE(STRIKING, END, 1 - END);

        /** The share of the values at the ends by which a peak or dip must stand out. */
        private final double prominence;

        /** The shares of the step between which it searches. */
        private final double from;

        private final double to;

        Scrutiny(double prominence, double from, double to) {
            this.prominence = prominence;
            this.from = from;
            this.to = to;
        }
    }

    /** A step, in which each node is taken to move in a straight line. */
    record Move(Interval times, Fields before, Fields after, double[] sizes, Scrutiny scrutiny) {
        Interval shares() {
            return new Interval(scrutiny.from, scrutiny.to);
        }
    }

    /** What one member has found: whether a node has passed a peak or dip, and the strongest value that it knows of. */
    record Finding(boolean passed, double strongest) implements Serializable {}

    private final Sites sites;
    private final BitSet nonNegative;
    private final List<Variable> unknowns;
    private final Enclosure value;

    /** The lesser of its two terms in magnitude, if it is a sum. */
    private final Enclosure cancelling;

    /** The value, its slope in each unknown, and then its conditions on species. */
    private final Enclosure parts;

    private double strongest;
    private int searched;

    /** For one member's sites. */
    Window(Expr shape, Sites sites, BitSet nonNegative) {
        this.sites = sites;
        this.nonNegative = nonNegative;
        unknowns = Structure.variables(List.of(shape)).stream()
                .filter(Variable::isSpeciesValue)
                .toList();
        value = new Enclosure(List.of(shape));
        cancelling = new Enclosure(List.of(
                shape instanceof Expr.Call sum && (sum.op() == Op.ADD || sum.op() == Op.SUBTRACT)
                        ? Algebra.call(
                                Op.MIN, Algebra.call(Op.ABS, sum.argument(0)), Algebra.call(Op.ABS, sum.argument(1)))
                        : Algebra.ZERO));
        List<Expr> all = new ArrayList<>(List.of(shape));
        unknowns.forEach(unknown -> all.add(new Derivative(unknown).of(shape)));
        Structure.partsUsing(List.of(shape), Variable.Kind.SPECIES).stream()
                .filter(Structure::isJump)
                .forEach(all::add);
        parts = new Enclosure(all);
    }

    /** {@code strongestSoFar} is what any member has found. */
    Finding search(Move move, double strongestSoFar) {
        searched = 0;
        strongest = strongestSoFar;
        boolean passed = sites.count() > 0 && isPassedIn(move, 0, sites.count());
        return new Finding(passed, strongest);
    }

    private boolean isPassedIn(Move move, int from, int to) {
        Trace first = new Trace(value, value, (variable, share) -> at(move, from, variable, share));
        strongest = Math.max(strongest, Math.abs(first.at(0)));
        if (searched == MOST_SEARCHED || isClear(move, from, to)) {
            return false;
        }
        if (to - from == 1) {
            searched++;
            double cancelled = OF_CANCELLING * cancelling.at(variable -> at(move, from, variable, 0));
            double floor = cancelled > NOTICEABLE * strongest ? cancelled : NOTICEABLE * strongest;
            return first.excursion(move.shares(), move.scrutiny().prominence, floor)
                    .isPresent();
        }
        int width = (to - from + BRANCHES - 1) / BRANCHES;
        return IntStream.iterate(from, start -> start < to, start -> start + width)
                .anyMatch(start -> isPassedIn(move, start, Math.min(to, start + width)));
    }

    private boolean isClear(Move move, int from, int to) {
        double[] changes = unknowns.stream()
                .mapToDouble(unknown -> largestChange(move, unknown, from, to))
                .toArray();
        if (IntStream.range(0, changes.length)
                .allMatch(
                        k -> changes[k] <= NOISE * move.sizes()[unknowns.get(k).index()])) {
            return true;
        }
        List<Interval> bounds = parts.over(variable -> range(move, variable, from, to));
        if (bounds.get(0).width() <= NOTICEABLE * strongest) {
            return true;
        }
        List<Interval> slopes = bounds.subList(1, 1 + changes.length);
        boolean jumps =
                !bounds.subList(1 + changes.length, bounds.size()).stream().allMatch(Interval::isPoint);
        boolean monotonic =
                slopes.size() == 1 && (slopes.get(0).low() >= 0 || slopes.get(0).high() <= 0);
        double variation = IntStream.range(0, changes.length)
                .mapToDouble(k -> slopes.get(k).magnitude() * changes[k])
                .sum();
        return !jumps && (monotonic || variation <= NOTICEABLE * strongest);
    }

    private double largestChange(Move move, Variable unknown, int from, int to) {
        double largest = 0;
        for (int i = from; i < to; i++) {
            int position = sites.position(i);
            largest = Math.max(
                    largest,
                    Math.abs(move.after().at(position, unknown.index())
                            - move.before().at(position, unknown.index())));
        }
        return largest;
    }

    private Interval range(Move move, Variable variable, int from, int to) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            double before = at(move, i, variable, move.scrutiny().from);
            double after = at(move, i, variable, 1);
            low = Math.min(low, Math.min(before, after));
            high = Math.max(high, Math.max(before, after));
        }
        return new Interval(low, high);
    }

    private double at(Move move, int site, Variable variable, double share) {
        if (variable.kind() == Variable.Kind.COORDINATE) {
            return sites.coordinate(site, variable.index());
        }
        if (variable.kind() == Variable.Kind.TIME) {
            return move.times().low() + Math.max(0, share) * move.times().width();
        }
        if (!variable.isSpeciesValue()) {
            return 0;
        }
        int position = sites.position(site);
        double level = (1 - share) * move.before().at(position, variable.index())
                + share * move.after().at(position, variable.index());
        return level < 0 && nonNegative.get(variable.index()) ? 0 : level;
    }
}
