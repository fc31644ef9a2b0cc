package org.steklov.solver;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.problem.Problem;
import org.steklov.result.Observer;
import org.steklov.result.Report;
import org.steklov.result.Summary;
import org.steklov.solver.host.Caller;
import org.steklov.solver.host.Checkpoint;
import org.steklov.solver.host.Memory;
import org.steklov.solver.placement.Placement;
import org.steklov.solver.run.Cache;
import org.steklov.solver.run.Checker;
import org.steklov.solver.run.Pipeline;
import org.steklov.solver.run.Resources;
import org.steklov.solver.work.Helpers;
import org.steklov.solver.work.Processor;

/**
 * Solves reaction-diffusion problems in this process. Any number of threads may solve at once; they share its ForkJoin
 * pool and its cache. A problem that cannot be solved ends in a {@link SteklovException}.
 */
public final class Solver implements AutoCloseable {
    /** The share of the heap that solves may claim; the collector needs the rest. */
    private static final double HEAP_SHARE = 0.85;

    /** What one solve is given by its caller. */
    public record Context(
            Observer observer, Cancellation cancellation, Memory memory, Checkpoint.Store checkpoints, String owner)
            implements Caller {
        /** For a caller that is the cache's only user. */
        public Context(Observer observer, Cancellation cancellation, Memory memory, Checkpoint.Store checkpoints) {
            this(observer, cancellation, memory, checkpoints, "");
        }

        /** For a solve that has the heap to itself. */
        public static Context of(Observer observer, Cancellation cancellation) {
            return new Context(observer, cancellation, Memory.of(usableHeap()), Checkpoint.Store.NONE);
        }
    }

    private final Resources resources;

    /** A solver that uses every core, and keeps nothing between solves. */
    public Solver() {
        this(Runtime.getRuntime().availableProcessors(), 0);
    }

    /** A solver that keeps up to {@code cacheBytes} of meshes and factorizations for later problems. */
    public Solver(int threads, long cacheBytes) {
        this(threads, cacheBytes, null);
    }

    public Solver(int threads, long cacheBytes, @Nullable Placement placement) {
        resources = new Resources(new Helpers(threads), new Cache(cacheBytes), placement);
    }

    /** The bytes that all solves and the cache together may claim. */
    public static long usableHeap() {
        return (long) (HEAP_SHARE * (double) Runtime.getRuntime().maxMemory());
    }

    /** Which dense kernels are in use. */
    public static String kernels() {
        return Processor.KERNELS.description();
    }

    public Summary solve(Problem problem) {
        return solve(problem, Context.of(Observer.NONE, Cancellation.NEVER));
    }

    public Summary solve(Problem problem, Context context) {
        return resources.helpers().during(() -> Pipeline.solve(problem, context, resources));
    }

    /** Validates a problem, and sizes it without solving. */
    public Report check(Problem problem) {
        return check(problem, Context.of(Observer.NONE, Cancellation.NEVER));
    }

    public Report check(Problem problem, Context context) {
        return checker(problem, context).inFull().report();
    }

    /** The checks of a problem, for a server, which may have to make do with less than {@link #check}. */
    public Checker checker(Problem problem, Context context) {
        return new Checker(problem, context, resources);
    }

    /** The memory that the cache holds. */
    public long cachedBytes() {
        return resources.cache().bytes();
    }

    /** Drops cached work until it takes no more than this. */
    public void shrinkCache(long bytes) {
        resources.cache().shrinkTo(bytes);
    }

    /** Drops cached work that no solve has used for this long. */
    public void expireCache(Duration unused) {
        resources.cache().dropUnusedFor(unused);
    }

    @Override
    public void close() {
        resources.helpers().close();
        resources.cache().shrinkTo(0);
    }
}
