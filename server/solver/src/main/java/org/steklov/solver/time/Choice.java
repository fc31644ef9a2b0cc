package org.steklov.solver.time;

import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.steklov.expr.Interval;
import org.steklov.solver.system.Stride;

/**
 * Chooses between explicit and implicit steps, by the work that each would take to advance the time. Its costs are counts, not
 * clock times, so the choice is the same in every run that has the memory for both.
 *
 * <p>Only the method in use shows how long its steps can be. The other's are reckoned from the ratio between the two at the last
 * change. That may go stale, so now and then the other is given the benefit of the doubt.
 */
final class Choice {
    /** The implicit method's higher order usually makes its steps this many times as long. */
    private static final double USUAL_ADVANTAGE = 2;

    /** They may be this many times as long, where explicit ones are held back by what their stability does not cover. */
    private static final double HOPED_ADVANTAGE = 30;

    /** A change must promise to cut the work by this factor, since the counts are rough. */
    private static final double WORTH_CHANGING = 1.3;

    /** A method has so many attempts to find its length of step, and more while that goes on growing. */
    private static final int TRIAL = 4;

    /** Implicit steps that the limit on growth holds back need about so many attempts to show that it may be lifted. */
    private static final int LONG_TRIAL = 40;

    /** The limit holds back a step that is more than this share of it. */
    private static final double LIMITED = 0.5;

    /** A trial on a mere hope comes after this many times its cost has been spent, and then ever more seldom. */
    private static final double FIRST_PATIENCE = 10;

    /** So many failures of an explicit step in a row show that its length is not the trouble. */
    private static final int MOST_FAILURES = 5;

    /** Such a trial must have this many times its cost left to save. */
    private static final double WORTH_HOPING = 3;

    /**
     * What lies before the next attempt.
     *
     * @param lengths those that a step may have, whatever its error
     * @param way how long one could be if the limit on growth were lifted, as implicit steps may bring about
     * @param left the time to the end of the run
     * @param first whether it is of the first step, whose size is a guess
     */
    record Outlook(Interval lengths, double way, double left, boolean first) {}

    /** The work to advance so far by explicit steps, and the longest that one can be. */
    private final DoubleUnaryOperator explicitCost;

    private final DoubleSupplier longestExplicit;

    private final double implicitCost;
    private boolean explicit = true;

    /** How many times as long implicit steps are as explicit ones. */
    private double advantage = USUAL_ADVANTAGE;

    private double patience = FIRST_PATIENCE;

    /** The size of step before the last change, until the trial that follows is over. */
    private OptionalDouble sizeBefore = OptionalDouble.empty();

    /** Whether the rest of the run, by explicit steps, would have cost enough to be worth the longer trial. */
    private boolean worthLongTrial;

    private double firstGuess;
    private double lastSize;
    private int attempts;
    private int failures;
    private double spent;

    Choice(DoubleUnaryOperator explicitCost, DoubleSupplier longestExplicit, double implicitCost) {
        this.longestExplicit = longestExplicit;
        this.explicitCost = explicitCost;
        this.implicitCost = implicitCost;
    }

    boolean isExplicit() {
        return explicit;
    }

    /** Takes note of an attempt whose stages were tried. */
    void note(Stride stride, Verdict verdict) {
        attempts++;
        spent += explicit ? explicitCost.applyAsDouble(stride.length()) : implicitCost;
        // The first length is a guess, and species that start from nothing make it very short for any method.
        boolean tooLong = verdict.outcome() == Verdict.Outcome.INACCURATE && stride.from() > 0;
        failures = tooLong || verdict.outcome() == Verdict.Outcome.DIVERGED ? failures + 1 : 0;
    }

    /** Chooses for the next attempt, for which the method in use would try this size, and returns the size for it. */
    double review(double size, Outlook outlook) {
        Interval lengths = outlook.lengths();
        if (explicit && (failures >= MOST_FAILURES || size < lengths.low())) {
            // The explicit failures of a first step say nothing of how long an implicit one may be.
            double fresh = outlook.first() ? Math.max(size, firstGuess) : size;
            return change(fresh, fresh);
        }
        if (outlook.first()) {
            firstGuess = Math.max(firstGuess, size);
            return explicit ? affordable(size, lengths) : size;
        }
        boolean growing = size > lastSize && size < lengths.high();
        lastSize = size;
        if (sizeBefore.isPresent()) {
            if (trialGoesOn(size, growing, lengths)) {
                return size;
            }
            advantage = Math.max(1, explicit ? sizeBefore.getAsDouble() / size : size / sizeBefore.getAsDouble());
            sizeBefore = OptionalDouble.empty();
        }
        double trialsLeft = price(explicit, Math.min(size, lengths.high())) * outlook.left() / (TRIAL * implicitCost);
        worthLongTrial = explicit && trialsLeft * TRIAL > WORTH_HOPING * LONG_TRIAL;
        if ((!explicit || trialsLeft > 1) && isWorthChanging(size, advantage, lengths)) {
            return change(size, otherSize(size, advantage));
        }
        // Steps that have run out of stages say nothing of how long implicit ones could be.
        boolean outOfStages = explicit && size > longestExplicit.getAsDouble();
        boolean inDoubt = spent > patience * TRIAL * implicitCost || (outOfStages && patience == FIRST_PATIENCE);
        double hope = outOfStages ? Double.POSITIVE_INFINITY : HOPED_ADVANTAGE;
        if (inDoubt
                && (!explicit || trialsLeft > WORTH_HOPING)
                && isWorthChanging(
                        size,
                        explicit ? hope : USUAL_ADVANTAGE,
                        explicit ? new Interval(lengths.low(), outlook.way()) : lengths)) {
            patience *= 2;
            return change(size, otherSize(size, USUAL_ADVANTAGE));
        }
        return size;
    }

    private boolean trialGoesOn(double size, boolean growing, Interval lengths) {
        boolean limited = worthLongTrial && size > LIMITED * lengths.high() && attempts < LONG_TRIAL;
        return attempts < TRIAL || (!explicit && (growing || limited));
    }

    /** A guess is no ground for factoring, so an explicit step tries as much of it as an implicit step's work would buy. */
    private double affordable(double size, Interval lengths) {
        double length = size;
        while (explicitCost.applyAsDouble(length) > implicitCost && length / 2 > lengths.low()) {
            length /= 2;
        }
        return length;
    }

    private double otherSize(double size, double ratio) {
        return explicit ? size * ratio : size / ratio;
    }

    private boolean isWorthChanging(double size, double ratio, Interval lengths) {
        double other = otherSize(size, ratio);
        return other >= lengths.low()
                && WORTH_CHANGING * price(!explicit, Math.min(other, lengths.high()))
                        < price(explicit, Math.min(size, lengths.high()));
    }

    /** The work for a unit of time. */
    private double price(boolean ofExplicit, double length) {
        return (ofExplicit ? explicitCost.applyAsDouble(length) : implicitCost) / length;
    }

    private double change(double size, double newSize) {
        explicit = !explicit;
        sizeBefore = OptionalDouble.of(size);
        attempts = 0;
        failures = 0;
        spent = 0;
        return newSize;
    }
}
