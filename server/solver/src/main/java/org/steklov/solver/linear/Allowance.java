package org.steklov.solver.linear;

import org.steklov.solver.host.Memory;

/** The memory that the methods claim as they go, beyond the estimate. They may outlive a solve, and then draw on the next one's. */
final class Allowance {
    private Memory memory;
    private long added;
    private long refused;

    Allowance(Memory memory) {
        this.memory = memory;
    }

    void drawOn(Memory another) {
        memory = another;
        refused = 0;
    }

    boolean claim(long bytes) {
        boolean granted = memory.tryAdd(bytes);
        added += granted ? bytes : 0;
        refused = granted ? refused : Math.max(refused, bytes);
        return granted;
    }

    long added() {
        return added;
    }

    /** The largest claim of this solve that found no room; 0 if all did. */
    long refused() {
        return refused;
    }
}
