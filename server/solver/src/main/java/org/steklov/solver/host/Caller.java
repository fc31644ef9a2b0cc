package org.steklov.solver.host;

import org.steklov.Cancellation;
import org.steklov.result.Observer;

/** What one solve is given by whoever asks for it. */
public interface Caller {
    Observer observer();

    Cancellation cancellation();

    Memory memory();

    Checkpoint.Store checkpoints();

    /** Solves share the cache only with those of the same owner, so that none learns what another solved. */
    String owner();
}
