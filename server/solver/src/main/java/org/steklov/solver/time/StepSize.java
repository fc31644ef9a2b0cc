package org.steklov.solver.time;

import org.jspecify.annotations.Nullable;
import org.steklov.solver.system.Stride;

/** The length of step to try next. */
final class StepSize {
    /**
     * How a method's steps follow its estimate.
     *
     * @param errorOrder the power of the length with which the estimate goes
     * @param worthGrowing steps grow only by more than this factor
     * @param worthCutting a step that has passed is cut only to less than this share
     * @param cutFurther and then by this as well, so that the cut lasts
     * @param mostGrowth the estimate says little of a step that is more than this many times as long
     */
    record Control(int errorOrder, double worthGrowing, double worthCutting, double cutFurther, double mostGrowth) {
        /** A new length costs a factorization, so it changes seldom, and by much when it does. */
        static final Control IMPLICIT = new Control(4, 1.4, 0.95, 0.9, 5);

        /** A new length costs nothing, but the estimate reaches back over the last two steps. */
        static final Control EXPLICIT = new Control(3, 1, 1, 1, 3);

        /** By how much the estimate would let a step change. */
        private double factor(double error) {
            return SAFETY * Math.pow(error, -1.0 / errorOrder);
        }
    }

    /** Steps aim this far below the length that the estimate allows, and a cut as far again, so that it lasts. */
    private static final double SAFETY = 0.9;

    /** An estimate says little of a step that is less than this share as long. */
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

    /** What rejections since the last step leave of the growth after the next. */
    private double mostGrowth = Double.POSITIVE_INFINITY;

    /** The last attempt since that step whose error was too large. */
    private @Nullable Miss lastMiss;

    private record Miss(double length, double error) {}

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
    void reject(Control control, double length, Verdict verdict) {
        size = switch (verdict.outcome()) {
            case BLIND -> Math.min(size / SHORTENING_IF_BLIND, WITHIN_LIMIT * length);
            case DIVERGED, VOIDED -> length * CUT_WITHOUT_ESTIMATE;
            case INACCURATE -> length * cut(control, new Miss(length, verdict.error()));
            case TOO_LONG -> Math.max(length / MOST_SHORTENING_BY_LIMIT, WITHIN_LIMIT * verdict.longest());
            case ACCEPTED -> throw new IllegalArgumentException("the step was accepted");
        };
        mostGrowth = Math.min(mostGrowth, verdict.outcome() == Verdict.Outcome.BLIND ? SHORTENING_IF_BLIND : 1);
    }

    /** At a birth or a jump the error falls more slowly than the method's order says, as two misses in a row show. */
    private double cut(Control control, Miss miss) {
        if (!Double.isFinite(miss.error())) {
            return CUT_WITHOUT_ESTIMATE;
        }
        double order = control.errorOrder();
        if (lastMiss != null && lastMiss.length() > miss.length()) {
            double shown = Math.log(lastMiss.error() / miss.error()) / Math.log(lastMiss.length() / miss.length());
            order = Math.max(1, Math.min(order, shown));
        }
        lastMiss = miss;
        return Math.max(DEEPEST_CUT, SAFETY * SAFETY * Math.pow(miss.error(), -1 / order));
    }

    /** Adapts to a step of this length that has been accepted, and to the longest that is stable from its end. */
    void accept(Control control, double length, double error, double longest) {
        double factor = control.factor(error);
        double growth =
                Math.min(Math.min(factor, Math.min(mostGrowth, control.mostGrowth())), SAFETY * longest / length);
        mostGrowth = Double.POSITIVE_INFINITY;
        lastMiss = null;
        if (growth > control.worthGrowing()) {
            size = Math.max(size, length * growth);
            return;
        }
        if (length < CUT_SHORT * size) {
            return;
        }
        if (factor < control.worthCutting()) {
            size = length * factor * control.cutFurther();
        } else {
            // The size stays, as far as the estimate bears it out.
            size = Math.max(length, Math.min(size, length * factor));
        }
    }
}
