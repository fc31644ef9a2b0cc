package org.steklov.solver.work;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;

/** One parallel loop, whose indices go to whichever threads take part. The thread that made it awaits its end. */
final class Loop {
    /** A caller spins for about as long as a helper's last chunk takes, and then sleeps. */
    private static final int SPINS = 4000;

    private final int count;
    private final Cancellation cancellation;
    private final Thread caller = Thread.currentThread();
    private final int sharers;

    /** The indices that no thread has claimed: the first in the low half, and how many in the high half. */
    private final AtomicLong left;

    private final AtomicInteger finished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /** Dropped at the end, so that an offer still queued in the pool keeps no data alive. */
    private volatile IntConsumer body;

    /** A thread claims at a time its share of what is left among so many {@code sharers}, and at least one index. */
    Loop(int count, int sharers, IntConsumer body, Cancellation cancellation) {
        this.count = count;
        this.sharers = sharers;
        this.body = body;
        this.cancellation = cancellation;
        left = new AtomicLong(pack(0, count));
    }

    private static long pack(int first, int many) {
        return (long) many << Integer.SIZE | first;
    }

    /** Takes the lowest indices that are left, until none is. */
    void runUpward() {
        runFrom(/* bottom= */ true);
    }

    /** Likewise the highest. */
    void runDownward() {
        runFrom(/* bottom= */ false);
    }

    private void runFrom(boolean bottom) {
        int done = 0;
        for (long seen = left.get(); seen >> Integer.SIZE > 0; seen = left.get()) {
            int first = (int) seen;
            int many = (int) (seen >> Integer.SIZE);
            int share = Math.max(1, many / sharers);
            if (left.compareAndSet(seen, pack(bottom ? first + share : first, many - share))) {
                run(bottom ? first : first + many - share, share);
                done += share;
            }
        }
        if (done > 0
                && finished.addAndGet(done) == count
                && !Thread.currentThread().equals(caller)) {
            LockSupport.unpark(caller);
        }
    }

    private void run(int first, int many) {
        IntConsumer task = body;
        try {
            for (int index = first; index < first + many && failure.get() == null; index++) {
                cancellation.check();
                task.accept(index);
            }
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        }
    }

    /** Returns when no thread is in the body any more, or throws what the body threw. */
    void await() {
        for (int spins = 0; finished.get() < count; spins++) {
            if (spins < SPINS) {
                Thread.onSpinWait();
            } else {
                LockSupport.park(this);
            }
        }
        body = unused -> {};
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }
}
