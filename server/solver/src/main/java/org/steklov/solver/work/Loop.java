package org.steklov.solver.work;

import java.util.concurrent.atomic.AtomicInteger;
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
    private final AtomicInteger claimed = new AtomicInteger();
    private final AtomicInteger first = new AtomicInteger();
    private final AtomicInteger end;
    private final AtomicInteger finished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /** Dropped at the end, so that an offer still queued in the pool keeps no data alive. */
    private volatile IntConsumer body;

    Loop(int count, IntConsumer body, Cancellation cancellation) {
        this.count = count;
        this.body = body;
        this.cancellation = cancellation;
        end = new AtomicInteger(count);
    }

    /** Takes the lowest index that is left, until none is. */
    void runUpward() {
        while (claimed.getAndIncrement() < count) {
            run(first.getAndIncrement());
        }
    }

    /** Likewise the highest. */
    void runDownward() {
        while (claimed.getAndIncrement() < count) {
            run(end.decrementAndGet());
        }
    }

    private void run(int index) {
        try {
            if (failure.get() == null) {
                cancellation.check();
                body.accept(index);
            }
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        }
        if (finished.incrementAndGet() == count && !Thread.currentThread().equals(caller)) {
            LockSupport.unpark(caller);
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
