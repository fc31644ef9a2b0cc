package org.steklov.solver;

import org.steklov.SteklovException;
import org.steklov.Text;

/** A want of memory or workers that may pass. A job waits for it to; any other solve ends with its {@link #failure}. */
public final class Shortage extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final SteklovException failure;

    /** {@code waitingFor} completes the words "waiting for". */
    public Shortage(String waitingFor, SteklovException failure) {
        super(waitingFor, failure);
        this.failure = failure;
    }

    /** The subdomains need more than all the workers have. */
    public static Shortage ofWorkers(long bytes, Placement.Offer offer) {
        String there = offer.workers() == 0
                ? "no worker is there"
                : Text.format(
                        "the %s %s",
                        offer.workers() == 1 ? "one that is there has" : offer.workers() + " that are there have",
                        Text.bytes((double) offer.bytes()));
        return new Shortage(
                "workers with " + Text.bytes((double) bytes) + "; " + there,
                new SteklovException(
                        SteklovException.Kind.OVER_LIMIT,
                        "the subdomains need about " + Text.bytes((double) bytes) + ", over the limit of the workers: "
                                + there + "; add workers"));
    }

    public String waitingFor() {
        return String.valueOf(getMessage());
    }

    public SteklovException failure() {
        return failure;
    }
}
