package org.steklov.solver.work;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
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
    public static final Work SERIAL = serial(Cancellation.NEVER);

    /** So many entries of a vector take longer than waking a helper. It fixes the order of sums, so results depend on it. */
    private static final int CHUNK = 16_384;

    /** A helper awaits the next sweep for about as long as it would take to wake it again. */
    private static final long LINGERING_NANOS = 100_000;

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

    private final Helpers helpers;
    private final Cancellation cancellation;

    /** The helpers that have been asked to join the sweeps, and have not left them. */
    private final AtomicInteger sweepers = new AtomicInteger();

    private volatile @Nullable Loop latestSweep;

    public Work(Helpers helpers, Cancellation cancellation) {
        this.helpers = helpers;
        this.cancellation = cancellation;
    }

    /** On the calling thread alone. */
    public static Work serial(Cancellation cancellation) {
        return new Work(new Helpers(1), cancellation);
    }

    public Helpers helpers() {
        return helpers;
    }

    public Cancellation cancellation() {
        return cancellation;
    }

    /** Runs the body for each index, and returns only when no thread is in it any more. */
    public void forEach(int count, IntConsumer body) {
        if (helpers.count() == 0 || count <= 1) {
            runAlone(count, body);
            return;
        }
        Loop loop = new Loop(count, /* sharers= */ count, body, cancellation);
        if (!helpers.areSwamped()) {
            for (int i = Math.min(count - 1, helpers.count()); i > 0; i--) {
                helpers.offer(loop::runUpward);
            }
        }
        loop.runUpward();
        loop.await();
    }

    /**
     * Likewise for a brief loop that is one of many over the same data. The helpers stay for the next one, so the barrier
     * between them costs microseconds. They come from the far end, so each part tends to stay in one core's cache.
     */
    public void sweep(int count, IntConsumer body) {
        if (helpers.count() == 0 || count <= 1) {
            runAlone(count, body);
            return;
        }
        // Few claims cost little, and their falling sizes let the threads end together.
        Loop loop = new Loop(count, /* sharers= */ helpers.count() + 2, body, cancellation);
        latestSweep = loop;
        for (int missing = Math.min(count - 1, helpers.count()) - sweepers.get(); missing > 0; missing--) {
            sweepers.incrementAndGet();
            helpers.offer(this::joinSweeps);
        }
        loop.runUpward();
        loop.await();
    }

    private void joinSweeps() {
        for (Loop loop = latestSweep; loop != null; loop = sweepAfter(loop)) {
            loop.runDownward();
        }
        sweepers.decrementAndGet();
    }

    /** The next sweep, if it comes soon and no other solve wants the cores. */
    private @Nullable Loop sweepAfter(Loop done) {
        long began = System.nanoTime();
        while (helpers.serveOneSolve() && !helpers.haveOffers() && System.nanoTime() - began < LINGERING_NANOS) {
            Loop next = latestSweep;
            if (!done.equals(next)) {
                return next;
            }
            Thread.onSpinWait();
        }
        return null;
    }

    private void runAlone(int count, IntConsumer body) {
        for (int i = 0; i < count; i++) {
            cancellation.check();
            body.accept(i);
        }
    }

    public <T> List<T> map(int count, IntFunction<T> body) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        forEach(count, i -> results.set(i, body.apply(i)));
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    public void forRanges(int length, Range body) {
        forRanges(length, 1, body);
    }

    /** Likewise where an index has the work of so many entries of a vector, which makes the chunks shorter. */
    public void forRanges(int length, int weight, Range body) {
        int each = chunkLength(weight);
        sweep(chunks(length, each), chunk -> body.run(chunk * each, Math.min(length, (chunk + 1) * each)));
    }

    /** What a function makes of each of the fixed chunks, in their order. */
    public <T> List<T> mapRanges(int length, Partial<T> part) {
        return mapRanges(length, 1, part);
    }

    public <T> List<T> mapRanges(int length, int weight, Partial<T> part) {
        int each = chunkLength(weight);
        if (length <= each) {
            return List.of(part.of(0, length));
        }
        AtomicReferenceArray<T> parts = new AtomicReferenceArray<>(chunks(length, each));
        forRanges(length, weight, (from, to) -> parts.set(from / each, part.of(from, to)));
        return IntStream.range(0, parts.length()).mapToObj(parts::get).toList();
    }

    /** Adds fixed chunks in a fixed order. */
    public double sum(int length, PartialSum part) {
        double[] parts = new double[chunks(length, CHUNK)];
        forRanges(length, (from, to) -> parts[from / CHUNK] = part.of(from, to));
        double sum = 0;
        for (double value : parts) {
            sum += value;
        }
        return sum;
    }

    private static int chunkLength(int weight) {
        return Math.max(1, CHUNK / weight);
    }

    private static int chunks(int length, int each) {
        return (length + each - 1) / each;
    }
}
