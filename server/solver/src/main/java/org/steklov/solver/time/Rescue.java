package org.steklov.solver.time;

import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.solver.nonlinear.Equations;
import org.steklov.solver.safeguard.Smoother;
import org.steklov.solver.system.Stride;
import org.steklov.solver.vector.Vector;

/** What adaptive steps do when shorter ones do not help: widen the switches, follow a runaway, or fail with the cause. */
final class Rescue {
    /** The shortest step, in roundings of the time. Any shorter, and its stages could not be told apart. */
    private static final double SHORTEST = 16;

    /** Near 0 the time resolves any step, so there the shortest is this share of the span. */
    static final double SHORTEST_FIRST = 1e-40;

    /** Values that grow by more than this in a step of the shortest length are blowing up. */
    private static final double EXPLOSIVE = 1.001;

    /** A runaway that is faster than the time can resolve is followed, in case it ends. A whole run has so many such steps. */
    private static final int MOST_INSTANTS = 5000;

    /** With wider switches, steps begin again at this share of the span. */
    private static final double FRESH_START = 1e-6;

    /** A term that stops the steps is sought this share of the span ahead, where it is already undefined. */
    private static final double JUST_AHEAD = 1e-12;

    private final Equations equations;
    private final Methods methods;
    private final Smoother smoother;
    private final Watchdog watchdog;
    private final double end;
    private int instants;

    /** The factor by which the last step changed the species that grew most. */
    private double lastRise = 1;

    Rescue(Equations equations, Methods methods, Smoother smoother, double start, double end) {
        this.equations = equations;
        this.methods = methods;
        this.smoother = smoother;
        this.end = end;
        watchdog = new Watchdog(smoother, start, end);
    }

    /**
     * Sees every attempt whose stages were tried. If the steps make no headway it widens the switches, and returns {@link
     * Verdict#VOIDED} in place of the verdict; if that cannot help either, it throws.
     */
    Verdict review(Stride stride, Verdict verdict, Vector lastIterate) {
        // A species that had no size yet takes one from the iterate at which the stage failed.
        boolean rescaled = verdict.outcome() == Verdict.Outcome.DIVERGED && smoother.guess(lastIterate);
        instants += stride.isInstant() ? 1 : 0;
        boolean widened = !stride.isInstant() && watchdog.note(stride.from(), verdict.outcome());
        if (rescaled || widened) {
            methods.forgetFactors();
        }
        return widened ? Verdict.VOIDED : verdict;
    }

    /** Takes note of a step that has been accepted, and has changed the species that grew most by this factor. */
    void accept(double rise) {
        lastRise = rise;
    }

    boolean isTooShort(double size, double time) {
        return size < shortest(time);
    }

    double shortest(double time) {
        return Math.max(SHORTEST * Math.ulp(time), SHORTEST_FIRST * end);
    }

    /** Whether to take a step that is too short all the same, with the time standing still. */
    boolean isRunaway(double size, double time) {
        boolean begun = isExplosive(time) || instants > 0;
        return begun && size >= SHORTEST_FIRST * end && instants < MOST_INSTANTS;
    }

    /** Widens the switches, and returns the size at which to begin again. If that cannot help, it throws. */
    double beginAgain(double size, double time, Vector values) {
        if (!isExplosive(time) && smoother.hasSwitches() && smoother.widen()) {
            methods.forgetFactors();
            return FRESH_START * end;
        }
        throw failure(size, time, values);
    }

    boolean isExplosive(double time) {
        return lastRise > EXPLOSIVE && time > 0;
    }

    private SteklovException failure(double size, double time, Vector values) {
        String when = "t = " + Text.number(time) + " of " + Text.number(end);
        String cause = "the solution blows up there";
        if (!isExplosive(time)) {
            equations.set(Math.min(time + JUST_AHEAD * end, end), 1 / end, null, null);
            if (!Double.isFinite(equations.residual(values, values.zeros()))) {
                return equations.system().notFinite(equations.at(values), "at " + when);
            }
            if (smoother.hasSwitches()) {
                return smoother.refusal("beyond " + when);
            }
            cause = "a rate becomes infinite or undefined there while the values stay bounded"
                    + (equations.system().model().algebraic().isEmpty()
                            ? ""
                            : ", or an equation without storage loses its solution");
        }
        return SteklovException.noConvergence("did not converge at " + when + ": the step size fell to "
                + Text.number(size, 2) + ", as " + cause + ". The largest value is " + Text.number(values.maxNorm(), 3)
                + ", and the last residual "
                + Text.number(methods.current().convergence().residual(), 3));
    }
}
