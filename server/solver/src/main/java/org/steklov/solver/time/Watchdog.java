package org.steklov.solver.time;

import org.steklov.Limit;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.solver.safeguard.Smoother;

/** Notices when adaptive steps have stopped making headway, so that no run goes on for ever. */
final class Watchdog {

    /** Headway is judged over so many attempts. */
    private static final int WINDOW = 50;

    /** If so many of them diverge, and the rest would take long, the switches are too sharp to be solved for. */
    private static final int MANY_DIVERGED = 5;

    private static final double MANY_ATTEMPTS = 1e3;

    /** If so many are rejected, and the rest would take very long, the solution chatters on them. */
    private static final int MANY_REJECTED = 8;

    private static final double VERY_MANY_ATTEMPTS = 5e4;

    /** Switches that are as wide as they may be are refused after so many such windows in a row. */
    private static final int PATIENCE_WITH_SWITCHES = 10;

    /** Any run is given up after so many windows in a row at a pace that would break the limit on steps. */
    private static final int PATIENCE = 1000;

    /** A pace is still picking up, as after a violent start, if a window multiplies the time by this. */
    private static final double PICKING_UP = 2;

    private final Smoother smoother;
    private final double end;
    private double windowStart;
    private int attempts;
    private int rejected;
    private int diverged;
    private int stuckWindows;
    private int hopelessWindows;
    private boolean troubledBefore;

    Watchdog(Smoother smoother, double start, double end) {
        this.smoother = smoother;
        this.end = end;
        windowStart = start;
    }

    /** Takes note of an attempt from this time, and returns whether the switches have been widened. */
    boolean note(double time, Verdict.Outcome outcome) {
        rejected += outcome == Verdict.Outcome.DIVERGED || outcome == Verdict.Outcome.INACCURATE ? 1 : 0;
        diverged += outcome == Verdict.Outcome.DIVERGED ? 1 : 0;
        if (++attempts < WINDOW) {
            return false;
        }
        double attemptsLeft = WINDOW * (end - time) / (time - windowStart);
        boolean stuck = smoother.hasSwitches() && attemptsLeft > VERY_MANY_ATTEMPTS && rejected >= MANY_REJECTED;
        boolean tooSharp = smoother.hasSwitches() && attemptsLeft > MANY_ATTEMPTS && diverged >= MANY_DIVERGED;

        boolean hopeless = attemptsLeft > Limit.TIME_STEPS.most() && time < PICKING_UP * windowStart;
        attempts = 0;
        rejected = 0;
        diverged = 0;
        windowStart = time;
        hopelessWindows = hopeless ? hopelessWindows + 1 : 0;
        if (hopelessWindows == PATIENCE) {
            throw SteklovException.noConvergence(
                    "did not converge: at t = " + Text.number(time) + " of " + Text.number(end)
                            + " the steps are so short that the rest would take " + Text.number(attemptsLeft, 1)
                            + " of them; something oscillates or jumps far faster than time.end");
        }
        // Closing in on one crossing looks like that too, for a while.
        boolean troubled = (stuck || tooSharp) && troubledBefore;
        troubledBefore |= stuck || tooSharp;
        if (troubled && smoother.widen()) {
            return true;
        }
        stuckWindows = stuck ? stuckWindows + 1 : 0;
        if (stuckWindows == PATIENCE_WITH_SWITCHES) {
            throw smoother.refusal("beyond t = " + Text.number(time) + " of " + Text.number(end));
        }
        return false;
    }
}
