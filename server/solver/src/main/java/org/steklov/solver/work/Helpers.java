package org.steklov.solver.work;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The ForkJoin pool whose threads help each solve's own, and the count of solves that share it. */
public final class Helpers implements AutoCloseable {
    /** With so many offers waiting for each helper, all are taken, and more would only pile up. */
    private static final int BACKLOG = 4;

    private final int count;
    private final @Nullable ForkJoinPool pool;
    private final AtomicInteger solves = new AtomicInteger();

    /** Those that make up this many threads with a caller; none for one. */
    public Helpers(int threads) {
        count = threads - 1;
        pool = count > 0 ? new ForkJoinPool(count) : null;
    }

    int count() {
        return count;
    }

    /** Runs a solve, and counts it meanwhile. */
    public <T> T during(Supplier<T> solve) {
        solves.incrementAndGet();
        try {
            return solve.get();
        } finally {
            solves.decrementAndGet();
        }
    }

    /** Whether one solve has the cores to itself, so that a helper which spins for it takes nothing from another. */
    boolean serveOneSolve() {
        return solves.get() == 1;
    }

    boolean haveOffers() {
        return pool != null && pool.hasQueuedSubmissions();
    }

    boolean areSwamped() {
        return pool == null || pool.getQueuedSubmissionCount() >= BACKLOG * count;
    }

    /** Has a helper run a task when one is free. */
    void offer(Runnable task) {
        requireNonNull(pool).execute(task);
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdown();
        }
    }
}
