package org.steklov.solver.team;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * Members keep an object until the leader's collector finds its name unused. Names are so small that this might never happen, so a
 * collection is forced whenever the members may have as much garbage as they can bear. All the teams of one leader share one.
 */
public final class Litter {
    private final LongSupplier bearable;
    private final AtomicLong allocated = new AtomicLong();

    /** {@code bearable} gives the bytes that all members together have to spare. */
    public Litter(LongSupplier bearable) {
        this.bearable = bearable;
    }

    /** Takes note of bytes that are about to be allocated, and returns whether it has collected first. */
    boolean makeRoomFor(long bytes) {
        if (bytes == 0 || allocated.addAndGet(bytes) <= bearable.getAsLong()) {
            return false;
        }
        allocated.set(bytes);
        System.gc();
        return true;
    }
}
