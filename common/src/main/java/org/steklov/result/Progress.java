package org.steklov.result;

import org.steklov.Text;

/**
 * How far a solve has come. Iterations are totals so far.
 *
 * @param residual the current iteration's relative residual, or 0 before the first
 * @param time the simulated time reached; with {@code end}, {@code step} and {@code secondsLeft}, 0 in a steady solve
 * @param waitingFor the room that the solve waits for, in words; empty while it runs
 */
public record Progress(
        String phase,
        long linearIterations,
        long nonlinearIterations,
        double residual,
        double time,
        double end,
        double step,
        double secondsLeft,
        String waitingFor) {
    /** For a solve that waits for nothing. */
    public Progress(
            String phase,
            long linearIterations,
            long nonlinearIterations,
            double residual,
            double time,
            double end,
            double step,
            double secondsLeft) {
        this(phase, linearIterations, nonlinearIterations, residual, time, end, step, secondsLeft, "");
    }

    /** How far the solve had come, as a clause for a message. */
    public String reached() {
        if (!waitingFor.isEmpty()) {
            return "it was waiting for " + waitingFor;
        }
        if (end > 0) {
            return "it had reached t = " + Text.number(time) + " of " + Text.number(end) + ", with steps of "
                    + Text.number(step, 2);
        }
        if (nonlinearIterations + linearIterations == 0) {
            return "it had reached the " + phase + " phase";
        }
        return "it had reached a residual of " + Text.number(residual, 2) + " after "
                + (nonlinearIterations > 0 ? nonlinearIterations + " nonlinear" : linearIterations + " linear")
                + " iterations";
    }
}
