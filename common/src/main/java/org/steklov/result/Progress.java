package org.steklov.result;

/**
 * How far a solve has come. Iterations are totals so far.
 *
 * @param residual the current iteration's relative residual, or 0 before the first
 * @param time the simulated time reached; with {@code end}, {@code step} and {@code secondsLeft}, 0 in a steady solve
 */
public record Progress(
        String phase,
        long linearIterations,
        long nonlinearIterations,
        double residual,
        double time,
        double end,
        double step,
        double secondsLeft) {}
