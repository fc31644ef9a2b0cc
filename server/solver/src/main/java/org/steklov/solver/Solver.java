package org.steklov.solver;

import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.mesh.Mesh;
import org.steklov.problem.Problem;
import org.steklov.problem.Ranges;
import org.steklov.problem.TimeSpan;
import org.steklov.result.Observer;
import org.steklov.result.Report;
import org.steklov.result.Summary;
import org.steklov.solver.Meshing.Meshed;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.model.Limits;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.ModelReader;
import org.steklov.solver.model.NodalValues;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Space;
import org.steklov.solver.subdomain.LocalSubdomains;
import org.steklov.solver.system.Constraints;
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

    /** What one solve is given by its caller. */
    public record Context(Observer observer, Cancellation cancellation, Memory memory, Checkpoint.Store checkpoints) {
        /** For a solve that has the heap to itself. */
        public static Context of(Observer observer, Cancellation cancellation) {
            return new Context(observer, cancellation, Memory.of(usableHeap()), Checkpoint.Store.NONE);
        }
    }

    /** A problem bound to its mesh. */
    private record Prepared(String meshKey, Meshed meshed, WeakForm weak, Estimate estimate) {}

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
        Prepared prepared = prepare(
                problem, context, monitor, size -> claim(Estimate.atLeast(problem, size), context.memory(), monitor));
        Estimate estimate = prepared.estimate();
        Placement remote = isRemote(estimate, context.memory()) ? placement : null;
        String key = estimate.counts() + " of " + prepared.meshKey();
        claim(estimate, context.memory(), monitor);
        Optional<Workspace> cached = remote == null ? cache.take(key, Workspace.class) : Optional.empty();
        monitor.enter(Monitor.Phase.PARTITION);
        Workspace workspace = cached.filter(found -> context.memory().tryAdd(found.addedBytes()))
                .orElseGet(() -> new Workspace(
                        prepared.meshed().space(),
                        estimate.counts(),
                        patches -> remote == null
                                ? new LocalSubdomains(patches)
                                : remote.place(patches, estimate.subdomainBytes()),
                        pool,
                        context.cancellation()));
        try {
            workspace.lend(context.cancellation());
            Summary summary = new Run(problem, prepared.weak(), estimate, workspace, context, monitor).solve();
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
        Monitor monitor = new Monitor(context.observer());
        Prepared prepared = prepare(problem, context, monitor, size -> {
            long needed = Estimate.atLeast(problem, size).bytes();
            require((long) (4 * size.bytes()), needed, context.memory(), monitor);
        });
        Space space = prepared.meshed().space();
        Decomposition decomposition =
                Decomposition.of(space, prepared.estimate().counts(), new Work(pool, context.cancellation()));
        Model model = prepared.weak().model();
        new Probes(problem.probes(), decomposition, context.cancellation());
        Constraints constraints = new Constraints(model, decomposition);
        double[] values = NodalValues.initial(model, constraints.supports(), context.cancellation());
        constraints.impose(0, values, context.cancellation());
        if (prepared.estimate().bytes() > context.memory().capacity() && placement == null) {
            monitor.warn("the memory needed is over the limit of "
                    + Text.bytes((double) context.memory().capacity()) + " here");
        }
        Mesh mesh = space.mesh();
        return new Report(
                mesh.dimension(),
                space.nodeCount(),
                mesh.cellCount(),
                values.length,
                decomposition.parts().size(),
                prepared.weak().isLinear(),
                prepared.estimate().bytes(),
                mesh.regions().stream()
                        .map(group -> new Report.Part(group.name(), group.number(), group.members().length))
                        .toList(),
                mesh.boundaries().stream()
                        .map(group -> new Report.Part(
                                group.name(), group.number(), group.members().length / (group.dimension() + 1)))
                        .toList(),
                monitor.warnings());
    }

    private Prepared prepare(Problem problem, Context context, Monitor monitor, Consumer<Meshing.Size> admit) {
        Ranges.check(problem);
        if (Run.isModifiedNewton(problem)
                && (problem.mesh().refine() == 0
                        || problem.mesh().order() != 1
                        || problem.time().isPresent())) {
            throw SteklovException.badInput(
                    "solver.nonlinear",
                    "modified-newton is for steady problems of order 1, on the levels of mesh.refine, which must be at least 1");
        }
        String key = cache.isOff() ? "" : Meshing.key(problem.mesh());
        Meshed meshed = cache.share(key, Meshed.class).orElse(null);
        if (meshed == null) {
            meshed = Meshing.make(
                    problem.mesh(),
                    bytes -> require(bytes, bytes, context.memory(), monitor),
                    admit,
                    context.cancellation());
            cache.put(key, meshed, meshed.bytes());
        } else {
            admit.accept(Meshing.Size.of(meshed.space()));
        }
        meshed.warnings().forEach(monitor::warn);
        monitor.enter(Monitor.Phase.ASSEMBLE);
        Space space = meshed.space();
        WeakForm weak = new WeakForm(
                Limits.fill(ModelReader.read(problem, space.mesh())),
                space.element(),
                problem.solver(),
                problem.time().isPresent(),
                context.cancellation());
        if (problem.time()
                .filter(span -> span.scheme() == TimeSpan.Scheme.ADAPTIVE)
                .isPresent()) {
            weak = weak.lumpedIfAllowed();
        }
        return new Prepared(key, meshed, weak, Estimate.of(problem, Meshing.Size.of(space), weak));
    }

    private boolean isRemote(Estimate estimate, Memory memory) {
        return placement != null && (placement.isAlwaysUsed() || estimate.bytes() > memory.capacity());
    }

    private void claim(Estimate estimate, Memory memory, Monitor monitor) {
        long bytes = isRemote(estimate, memory) ? estimate.centralBytes() : estimate.bytes();
        require(bytes, bytes, memory, monitor);
    }

    private static void require(long bytes, long needed, Memory memory, Monitor monitor) {
        if (bytes > memory.capacity()) {
            throw Memory.exceeded(needed, memory.capacity());
        }
        monitor.during(Monitor.Phase.QUEUED, () -> memory.require(bytes));
    }

    /** The memory that the cache holds. */
    public long cachedBytes() {
        return cache.bytes();
    }

    /** Drops cached work until it takes no more than this. */
    public void shrinkCache(long bytes) {
        cache.shrinkTo(bytes);
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdown();
        }
        cache.shrinkTo(0);
    }
}
