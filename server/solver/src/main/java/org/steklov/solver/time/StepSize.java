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

    /** A limit that was found at the far end of a step may not hold nearer its start, so it cuts no deeper than by this. */
    private static final double MOST_SHORTENING_BY_LIMIT = 5;

    /** A blind step is halved. It was never factored, so doubled and halved again, the next keeps this one's factors. */
    private static final double SHORTENING_IF_BLIND = 2;

    /** Without an estimate there is only a guess, which is bold so that it is seldom needed twice. */
    private static final double CUT_WITHOUT_ESTIMATE = 0.25;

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

    /** Shortens after an attempt of this length has been rejected, and holds back the growth after the step that passes. */
    void reject(double length, Verdict verdict) {
        size = switch (verdict.outcome()) {
            case BLIND -> Math.min(size / SHORTENING_IF_BLIND, WITHIN_LIMIT * length);
            case DIVERGED, VOIDED -> length * CUT_WITHOUT_ESTIMATE;
            case INACCURATE -> length * cut(verdict.error());
            case TOO_LONG -> Math.max(length / MOST_SHORTENING_BY_LIMIT, WITHIN_LIMIT * verdict.longest());
            case ACCEPTED -> throw new IllegalArgumentException("the step was accepted");
        };
        mostGrowth = Math.min(mostGrowth, verdict.outcome() == Verdict.Outcome.BLIND ? SHORTENING_IF_BLIND : 1);
    }

    private static double cut(double error) {
        return Double.isFinite(error) ? Math.max(DEEPEST_CUT, SAFETY * factor(error)) : CUT_WITHOUT_ESTIMATE;
    }

    /** Adapts to a step of this length that has been accepted, and to the longest that is stable from its end. */
    void accept(double length, double error, double longest) {
        double factor = factor(error);
        double growth = Math.min(Math.min(factor, mostGrowth), SAFETY * longest / length);
        mostGrowth = MOST_GROWTH;
        if (growth > WORTH_GROWING) {
            size = Math.max(size, length * growth);
            return;
        }
        if (length < CUT_SHORT * size) {
            return;
        }
        if (factor < WORTH_CUTTING) {
            size = length * factor * SAFETY;
        } else {
            // The size stays, as far as the estimate bears it out.
            size = Math.max(length, Math.min(size, length * factor));
        }
    }

    /** By how much the estimate would let a step change. */
    private static double factor(double error) {
        return SAFETY * Math.pow(error, -1.0 / ERROR_ORDER);
    }
}
