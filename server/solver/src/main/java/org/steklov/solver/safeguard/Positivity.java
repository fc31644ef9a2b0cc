package org.steklov.solver.safeguard;

import java.util.BitSet;
import java.util.List;
import org.steklov.Text;
import org.steklov.expr.Interval;
import org.steklov.solver.model.Signs;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Formula;
import org.steklov.solver.vector.Rows;
import org.steklov.solver.vector.Vector;

/** Keeps iterates of the non-negative species away from the negative roots of their equations. */
public final class Positivity {
    /** A step that would take a value below 0 takes it to this share of what it was. */
    private static final double RETREAT = 0.1;

    /** A consistent mass has small undershoots of its own, so only steps further down than this are held back. */
    private static final double DEEP = 1e-2;

    /** A value this small beside its species is let go, in case the discrete solution is truly negative there. */
    private static final double RELEASED = 1e-4;

    /** No consistent mass undershoots this far. */
    private static final double MOSTLY = 0.5;

    private final DiscreteSystem system;
    private final BitSet nonNegative;
    private boolean released;

    Positivity(DiscreteSystem system, Signs signs) {
        this.system = system;
        nonNegative = signs.nonNegative();
    }

    /** Holds back an extrapolation from crossing 0. */
    void restrainGuess(Vector before, Vector guess) {
        if (nonNegative.isEmpty()) {
            return;
        }
        List<Interval> ranges = guess.ranges();
        if (nonNegative.stream().anyMatch(s -> ranges.get(s).low() < 0)) {
            holdBack(before, guess, amongNonNegative(row -> guess.at(row) < 0 && before.at(row) >= 0));
        }
    }

    /** Holds back no step from now on. */
    public void release() {
        released = true;
    }

    /** Holds back a step from going far below 0, and returns whether it had to. */
    boolean restrain(Vector before, Vector after) {
        if (released || nonNegative.isEmpty()) {
            return false;
        }
        // Few steps go anywhere near so far, and their ranges show that far sooner than a formula would.
        List<Interval> ranges = after.ranges();
        if (nonNegative.stream().allMatch(s -> ranges.get(s).low() >= 0)) {
            return false;
        }
        double[] sizes = before.largest();
        if (nonNegative.stream().allMatch(s -> ranges.get(s).low() >= -DEEP * sizes[s])) {
            return false;
        }
        Formula.Test plunges = amongNonNegative(row ->
                after.at(row) < -DEEP * sizes[row.species()] && before.at(row) > RELEASED * sizes[row.species()]);
        boolean restrained = after.rows().anyMatch(plunges);

        holdBack(before, after, plunges);
        return restrained;
    }

    private Formula.Test amongNonNegative(Formula.Test test) {
        BitSet species = nonNegative;
        return row -> test.holds(row) && species.get(row.species());
    }

    private static void holdBack(Vector before, Vector after, Formula.Test tooFar) {
        after.setEach(row -> tooFar.holds(row) ? RETREAT * before.at(row) : after.at(row));
    }

    /** Whether a step has taken a value that was clearly positive below 0, or a species mostly there. */
    public boolean isCrossed(Vector before, Vector after) {
        double[] sizes = before.largest();
        return undershoot(after, before) > MOSTLY
                || after.rows()
                        .anyMatch(amongNonNegative(
                                row -> after.at(row) < 0 && before.at(row) > DEEP * sizes[row.species()]));
    }

    /** The deepest undershoot of any species, as a share of the larger of its sizes in two states. */
    public double undershoot(Vector values, Vector other) {
        double[] sizes = values.largest();
        double[] others = other.largest();
        List<Interval> ranges = values.ranges();
        return nonNegative.stream()
                .filter(s -> sizes[s] > 0)
                .mapToDouble(s -> -ranges.get(s).low() / Math.max(sizes[s], others[s]))
                .reduce(0, Math::max);
    }

    /** Warns of each species that is clearly negative, beside the given sizes. */
    public void warnOfUndershoots(Vector values, double[] sizes, String advice) {
        List<Rows.Peak> depths = values.rows().peaks(row -> -values.at(row));
        for (int s : nonNegative.stream().toArray()) {
            Rows.Peak depth = depths.get(s);
            if (depth.value() > DEEP * sizes[s]) {
                system.monitor()
                        .warnOnce(
                                "undershoot of " + s,
                                () -> system.nameOf(s) + " falls to " + Text.number(-depth.value(), 3) + " near "
                                        + system.placeOf(depth.unknown())
                                        + ", though its equations keep it from going negative; " + advice);
            }
        }
    }
}
