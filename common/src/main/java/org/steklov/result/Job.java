package org.steklov.result;

import java.time.Instant;
import java.util.Optional;
import org.steklov.SteklovException;

/**
 * A solve that a server keeps.
 *
 * @param progress present until it has ended; while it is queued, this says what it waits for
 * @param failure present if it failed or was cancelled
 */
public record Job(
        String id,
        String name,
        State state,
        Instant submitted,
        Optional<Progress> progress,
        Optional<SteklovException> failure) {
    /** Where a job stands. */
    public enum State {
        QUEUED,
        RUNNING,
        DONE,
        FAILED,
        CANCELLED
    }
}
