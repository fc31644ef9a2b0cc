package org.steklov.solver.time;

import org.steklov.solver.system.Stride;

/** The length of step to try next. A new length costs a factorization, so it changes seldom, and by much when it does. */
final class StepSize {
    /** The estimate goes with this power of the length. */
    private static final int ERROR_ORDER = 4;

    /** Steps aim this far below the length that the estimate allows, and a cut as far again, so that it lasts. */
    private static final double SAFETY = 0.9;

    /** Growth by less than this does not pay for a new factorization. */
    private static final double WORTH_GROWING = 1.4;

    /** Likewise for a cut of a step that has passed. */
    private static final double WORTH_CUTTING = 0.95;

    /** An estimate says little of a step that is more than this many times as long, or less than this share as long. */
    private static final double MOST_GROWTH = 5;

    private static final double DEEPEST_CUT = 0.1;

    /** Without an estimate there is only a guess, which is bold so that it is seldom needed twice. */
    private static final double CUT_IF_DIVERGED = 0.25;

    /** A step that a limit cuts is cut this much further, so that a drifting limit does not change every step. */
    private static final double WITHIN_LIMIT = 0.75;

    /** A step that a goal has cut to less than this share says nothing against the size. */
    private static final double CUT_SHORT = 0.5;

    /** A goal that is this share of a step beyond a whole number of them takes no further step. */
    private static final double OVERRUN = 1e-6;

    private double size;
    private double mostGrowth = MOST_GROWTH;

    StepSize(double first) {
        size = first;
    }

    double value() {
        return size;
    }

    void restartAt(double newSize) {
        size = newSize;
    }

    void keepWithin(double longest) {
        if (size > longest) {
            size = WITHIN_LIMIT * longest;
        }
    }

    /** The first of some equal steps to the goal, which then share their factorization. */
    Stride toward(double time, double goal) {
        double steps = Math.ceil((goal - time) / size - OVERRUN);
        return Stride.between(time, steps <= 1 ? goal : time + (goal - time) / steps);
    }

    /** Shortens after an attempt of this length has been rejected. The step that then passes is not followed by a longer. */
    void rejected(double length, Verdict verdict) {
        size = switch (verdict.outcome()) {
            case BLIND -> Math.min(size / 2, WITHIN_LIMIT * length);
            case TOO_LONG -> Math.max(length / MOST_GROWTH, WITHIN_LIMIT * verdict.longest());
            case DIVERGED, INACCURATE -> length * cut(verdict.error());
            case ACCEPTED -> throw new IllegalArgumentException("the step was accepted");
        };
        // A blind step was never factored: doubled and halved again, the next keeps this one's factorization.
        mostGrowth = Math.min(mostGrowth, verdict.outcome() == Verdict.Outcome.BLIND ? 2 : 1);
    }

    private static double cut(double error) {
        return Double.isFinite(error) ? Math.max(DEEPEST_CUT, SAFETY * factor(error)) : CUT_IF_DIVERGED;
    }

    /** Adapts to a step of this length that has been accepted, and to the longest that is stable from its end. */
    void accepted(double length, double error, double longest) {
        double factor = factor(error);
        double growth = Math.min(Math.min(factor, mostGrowth), SAFETY * longest / length);
        mostGrowth = MOST_GROWTH;
        if (growth > WORTH_GROWING) {
            size = Math.max(size, length * growth);
        } else if (length >= CUT_SHORT * size) {
            size = factor < WORTH_CUTTING
                    ? length * factor * SAFETY
                    : Math.max(length, Math.min(size, length * factor));
        }
    }

    private static double factor(double error) {
        return SAFETY * Math.pow(error, -1.0 / ERROR_ORDER);
    }
}
