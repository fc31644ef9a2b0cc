package org.steklov.solver.time;

/**
 * What became of an attempt at a step.
 *
 * @param error the estimate over what the tolerance allows, if there is one
 * @param longest the longest step that would have been safe, if the outcome is {@code TOO_LONG}
 */
record Verdict(Outcome outcome, double error, double longest) {
    enum Outcome {
        ACCEPTED,
        /** The stages would pass over something in the forcing, so they were not solved. */
        BLIND,
        /** A stage's iteration did not converge. */
        DIVERGED,
        /** The error estimate is over the tolerance. */
        INACCURATE,
        /** The estimate is good, but cannot be trusted over so long a step. */
        TOO_LONG,
        /** Whatever it gave, the equations have changed since: {@link Rescue} has widened their switches. */
        VOIDED
    }

    static final Verdict BLIND = new Verdict(Outcome.BLIND, Double.NaN, Double.NaN);
    static final Verdict DIVERGED = new Verdict(Outcome.DIVERGED, Double.NaN, Double.NaN);
    static final Verdict VOIDED = new Verdict(Outcome.VOIDED, Double.NaN, Double.NaN);

    static Verdict accepted(double error) {
        return new Verdict(Outcome.ACCEPTED, error, Double.NaN);
    }

    static Verdict inaccurate(double error) {
        return new Verdict(Outcome.INACCURATE, error, Double.NaN);
    }

    static Verdict tooLong(double error, double longest) {
        return new Verdict(Outcome.TOO_LONG, error, longest);
    }

    boolean isAccepted() {
        return outcome == Outcome.ACCEPTED;
    }
}
