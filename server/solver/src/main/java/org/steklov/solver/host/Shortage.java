package org.steklov.solver.host;

import org.steklov.SteklovException;

/** A want of memory or workers that may pass. A job waits for it to; any other solve ends with its {@link #failure}. */
public final class Shortage extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final SteklovException failure;

    /** {@code waitingFor} completes the words "waiting for". */
    public Shortage(String waitingFor, SteklovException failure) {
        super(waitingFor, failure);
        this.failure = failure;
    }

    public String waitingFor() {
        return String.valueOf(getMessage());
    }

    public SteklovException failure() {
        return failure;
    }
}
