package org.steklov.solver.work;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;

/**
 * One solve's use of the shared ForkJoin pool. The calling thread takes part in each of its loops, so a small solve
 * goes on while a large one fills the pool. No result depends on how many threads help.
 */
public final class Work {
    public static final Work SERIAL = new Work(null, Cancellation.NEVER);

    /** So many entries of a vector take longer than waking a helper. It fixes the order of sums, so results depend on it. */
    private static final int CHUNK = 16_384;

    /** A caller spins for about as long as a helper's last chunk takes, and then sleeps. */
    private static final int SPINS = 4000;

    /** With so many offers waiting for each helper, all are taken, and more would only pile up. */
    private static final int BACKLOG = 4;

    /** A loop over a range of indices. */
    @FunctionalInterface
    public interface Range {
        void run(int from, int to);
    }

    /** A sum over a range of indices. */
    @FunctionalInterface
    public interface PartialSum {
        double of(int from, int to);
    }

    /** Something made of a range of indices. */
    @FunctionalInterface
    public interface Partial<T> {
        T of(int from, int to);
    }

    private final @Nullable ForkJoinPool helpers;
    private final Cancellation cancellation;

    public Work(@Nullable ForkJoinPool helpers, Cancellation cancellation) {
        this.helpers = helpers;
        this.cancellation = cancellation;
    }

    /** The helpers that make up this many threads with a caller; none for one. */
    public static @Nullable ForkJoinPool helpersFor(int threads) {
        return threads > 1 ? new ForkJoinPool(threads - 1) : null;
    }

    public Cancellation cancellation() {
        return cancellation;
    }

    /** Runs the body for each index, and returns only when no thread is in it any more. */
    public void forEach(int count, IntConsumer body) {
        if (helpers == null || count <= 1) {
            for (int i = 0; i < count; i++) {
                cancellation.check();
                body.accept(i);
            }
            return;
        }
        Loop loop = new Loop(count, body, cancellation);

        if (helpers.getQueuedSubmissionCount() < BACKLOG * helpers.getParallelism()) {
            for (int i = Math.min(count - 1, helpers.getParallelism()); i > 0; i--) {
                helpers.execute(loop);
            }
        }
        loop.run();
        loop.await();
    }

    public <T> List<T> map(int count, IntFunction<T> body) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        forEach(count, i -> results.set(i, body.apply(i)));
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    public void forRanges(int length, Range body) {
        forEach(chunks(length), chunk -> body.run(chunk * CHUNK, Math.min(length, (chunk + 1) * CHUNK)));
    }

    /** What a function makes of each of the fixed chunks, in their order. */
    public <T> List<T> mapRanges(int length, Partial<T> part) {
        if (length <= CHUNK) {
            return List.of(part.of(0, length));
        }
        return map(chunks(length), chunk -> part.of(chunk * CHUNK, Math.min(length, (chunk + 1) * CHUNK)));
    }

    /** Adds fixed chunks in a fixed order. */
    public double sum(int length, PartialSum part) {
        double[] parts = new double[chunks(length)];
        forRanges(length, (from, to) -> parts[from / CHUNK] = part.of(from, to));
        double sum = 0;
        for (double value : parts) {
            sum += value;
        }
        return sum;
    }

    private static int chunks(int length) {
        return (length + CHUNK - 1) / CHUNK;
    }

    private static final class Loop implements Runnable {
        private final int count;
        private final Cancellation cancellation;
        private final Thread caller = Thread.currentThread();
        private final AtomicInteger claimed = new AtomicInteger();
        private final AtomicInteger finished = new AtomicInteger();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        /** Dropped at the end, so that an offer still queued in the pool keeps no data alive. */
        private volatile IntConsumer body;

        Loop(int count, IntConsumer body, Cancellation cancellation) {
            this.count = count;
            this.body = body;
            this.cancellation = cancellation;
        }

        @Override
        public void run() {
            for (int i = claimed.getAndIncrement(); i < count; i = claimed.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        cancellation.check();
                        body.accept(i);
                    }
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                }
                if (finished.incrementAndGet() == count
                        && !Thread.currentThread().equals(caller)) {
                    LockSupport.unpark(caller);
                }
            }
        }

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
}
