package org.steklov.solver;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.problem.Problem;
import org.steklov.result.Observer;
import org.steklov.result.Report;
import org.steklov.result.Summary;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.partition.Space;
import org.steklov.solver.subdomain.LocalSubdomains;
import org.steklov.solver.work.Monitor;
import org.steklov.solver.work.Vectors;
import org.steklov.solver.work.Work;

/**
 * Solves reaction-diffusion problems in this process. Any number of threads may solve at once; they share its ForkJoin
 * pool and its cache. A problem that cannot be solved ends in a {@link SteklovException}.
 */
public final class Solver implements AutoCloseable {
    /** The share of the heap that solves may claim; the collector needs the rest. */
    private static final double HEAP_SHARE = 0.85;

    /**
     * What one solve is given by its caller.
     *
     * @param owner solves share the cache only with those of the same owner, so that none learns what another solved
     */
    public record Context(
            Observer observer, Cancellation cancellation, Memory memory, Checkpoint.Store checkpoints, String owner) {
        /** For a caller that is the cache's only user. */
        public Context(Observer observer, Cancellation cancellation, Memory memory, Checkpoint.Store checkpoints) {
            this(observer, cancellation, memory, checkpoints, "");
        }

        /** For a solve that has the heap to itself. */
        public static Context of(Observer observer, Cancellation cancellation) {
            return new Context(observer, cancellation, Memory.of(usableHeap()), Checkpoint.Store.NONE);
        }
    }

    private final @Nullable ForkJoinPool pool;
    private final Cache cache;
    private final @Nullable Placement placement;

    /** A solver that uses every core, and keeps nothing between solves. */
    public Solver() {
        this(Runtime.getRuntime().availableProcessors(), 0);
    }

    /** A solver that keeps up to {@code cacheBytes} of meshes and factorizations for later problems. */
    public Solver(int threads, long cacheBytes) {
        this(threads, cacheBytes, null);
    }

    public Solver(int threads, long cacheBytes, @Nullable Placement placement) {
        pool = Work.helpersFor(threads);
        cache = new Cache(cacheBytes);
        this.placement = placement;
    }

    /** The bytes that all solves and the cache together may claim. */
    public static long usableHeap() {
        return (long) (HEAP_SHARE * (double) Runtime.getRuntime().maxMemory());
    }

    /** Which dense kernels are in use. */
    public static String kernels() {
        return Vectors.KERNELS.description();
    }

    public Summary solve(Problem problem) {
        return solve(problem, Context.of(Observer.NONE, Cancellation.NEVER));
    }

    public Summary solve(Problem problem, Context context) {
        Monitor monitor = new Monitor(context.observer());
        try {
            return solve(problem, context, monitor);
        } catch (SteklovException e) {
            throw switch (e.kind()) {
                case TIMED_OUT -> e.adding(monitor.progress().reached());
                // A warning may be the cause, and there is no summary to carry it.
                case NO_CONVERGENCE ->
                    monitor.warnings().stream()
                            .findFirst()
                            .map(warning -> e.adding("before that, " + warning))
                            .orElse(e);
                default -> e;
            };
        }
    }

    private Summary solve(Problem problem, Context context, Monitor monitor) {
        Preparation preparation = new Preparation(problem, context, cache, placement, monitor);
        Preparation.Keyed mesh = preparation.mesh(
                problem.mesh(), size -> preparation.claim(preparation.need(Estimate.atLeast(problem, size))));
        Space space = mesh.meshed().space();
        WeakForm weak = preparation.weakForm(space);
        Estimate estimate = Estimate.of(problem, Meshing.Size.of(space), weak);
        Memory.Need need = preparation.need(estimate);
        preparation.claim(need);
        Placement remote = need.onWorkers() > 0 ? placement : null;
        String key = estimate.counts() + " of " + mesh.key();
        Optional<Workspace> cached = remote == null ? cache.take(key, Workspace.class) : Optional.empty();
        monitor.enter(Monitor.Phase.PARTITION);
        Workspace workspace = cached.filter(found -> context.memory().tryAdd(found.addedBytes()))
                .orElseGet(() -> new Workspace(
                        space,
                        estimate.counts(),
                        patches ->
                                remote == null ? new LocalSubdomains(patches) : remote.place(patches, need.onWorkers()),
                        pool,
                        context.cancellation()));
        try {
            workspace.lend(context.cancellation());
            Summary summary = new Run(problem, weak, estimate, workspace, context, monitor).solve();
            workspace.lend(Cancellation.NEVER);
            if (remote == null && !cache.isOff()) {
                cache.put(key, workspace, estimate.bytes() + workspace.addedBytes());
            }
            return summary;
        } finally {
            if (remote != null) {
                workspace.subdomains().close();
            }
        }
    }

    /** Validates a problem, and sizes it without solving. */
    public Report check(Problem problem, Context context) {
        return checker(problem, context).inFull().report();
    }

    /** The checks of a problem, for a server, which may have to make do with less than {@link #check}. */
    public Checker checker(Problem problem, Context context) {
        return new Checker(problem, context, cache, placement, pool);
    }

    /** The memory that the cache holds. */
    public long cachedBytes() {
        return cache.bytes();
    }

    /** Drops cached work until it takes no more than this. */
    public void shrinkCache(long bytes) {
        cache.shrinkTo(bytes);
    }

    /** Drops cached work that no solve has used for this long. */
    public void expireCache(Duration unused) {
        cache.dropUnusedFor(unused);
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdown();
        }
        cache.shrinkTo(0);
    }
}
