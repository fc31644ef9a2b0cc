package org.steklov.solver.linear;

import org.steklov.solver.host.Room;

/** The memory that the methods claim as they go, beyond the estimate. They may outlive a solve, and then draw on the next one's. */
final class Allowance {
    private Room memory;
    private long added;
    private long refused;

    /** Given up, and not yet claimed again. */
    private long spare;

    Allowance(Room memory) {
        this.memory = memory;
    }

    void drawOn(Room another) {
        memory = another;
        refused = 0;
    }

    boolean claim(long bytes) {
        return exchange(0, bytes);
    }

    /** Claims so many bytes in place of others, which are given up if that succeeds. */
    boolean exchange(long givenUp, long bytes) {
        long lacking = bytes - givenUp - spare;
        if (lacking > 0 && !memory.tryAdd(lacking)) {
            refused = Math.max(refused, lacking);
            return false;
        }
        added += Math.max(0, lacking);
        spare = Math.max(0, -lacking);
        return true;
    }

    long added() {
        return added;
    }

    /** The largest claim of this solve that found no room; 0 if all did. */
    long refused() {
        return refused;
    }
}
