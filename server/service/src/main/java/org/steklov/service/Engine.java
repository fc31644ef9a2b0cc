package org.steklov.service;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.problem.Problem;
import org.steklov.result.Observer;
import org.steklov.result.Report;
import org.steklov.result.Summary;
import org.steklov.solver.Checkpoint;
import org.steklov.solver.Memory;
import org.steklov.solver.Placement;
import org.steklov.solver.Solver;

/** The solver behind its admission: what requests and jobs share. */
public final class Engine implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Engine.class.getName());

    private static final long WORTH_COLLECTING = 400_000_000;

    final Settings settings;
    final Solver solver;
    final Admission admission;
    private final boolean clustered;

    public Engine(Settings settings, @Nullable Placement placement) {
        this.settings = settings;
        solver = new Solver(settings.threads(), settings.cacheBytes(), placement);
        admission = new Admission(settings, solver::shrinkCache);
        clustered = placement != null;
    }

    Summary solve(Problem problem, Observer observer, Stop stop, Checkpoint.Store checkpoints, boolean job) {
        Admission.Purpose purpose = job
                ? Admission.Purpose.JOB
                : (problem.time().isPresent() ? Admission.Purpose.IN_TIME : Admission.Purpose.STEADY);
        try (Admission.Claim claim = admission.claim(purpose, stop)) {
            return solver.solve(problem, new Solver.Context(observer, stop, claim, checkpoints));
        }
    }

    /**
     * Collects garbage if the server is idle and much of the heap has died. The next solve then finds memory that is
     * already mapped, and is not stopped midway to have its factors copied.
     */
    void tidy() {
        Runtime runtime = Runtime.getRuntime();
        long used = runtime.totalMemory() - runtime.freeMemory();
        if (used > WORTH_COLLECTING && solver.cachedBytes() < WORTH_COLLECTING / 4 && admission.running() == 0) {
            System.gc();
        }
    }

    Report check(Problem problem, Stop stop) {
        try (Admission.Claim claim = admission.claim(Admission.Purpose.CHECK, stop)) {
            return solver.check(problem, new Solver.Context(Observer.NONE, stop, claim, Checkpoint.Store.NONE));
        }
    }

    /** Refuses a problem that is invalid, or could never run here. */
    void requireSolvable(Problem problem, Stop stop) {
        long needed = check(problem, stop).memoryBytes();
        if (!clustered && needed > settings.memoryBytes()) {
            throw Memory.exceeded(needed, settings.memoryBytes());
        }
    }

    /** Any failure of one piece of work, as its client should hear of it. The server goes on. */
    SteklovException explain(Throwable failure) {
        if (failure instanceof SteklovException known) {
            return known;
        }
        if (failure instanceof OutOfMemoryError) {
            solver.shrinkCache(0);
            return new SteklovException(
                    SteklovException.Kind.OVER_LIMIT,
                    "out of memory: the problem is over the limit of this heap; use a coarser mesh, or a larger heap (-Xmx in STEKLOV_JAVA_OPTS)");
        }
        LOG.log(Level.SEVERE, "internal error", failure);
        return new SteklovException(
                SteklovException.Kind.INTERNAL,
                "internal error, which is a bug in Steklov: " + Text.printable(failure.toString()));
    }

    static ThreadFactory threads(String name) {
        AtomicInteger count = new AtomicInteger();
        // Expressions are walked recursively, and their derivatives are deeper than they are.
        long stackBytes = 16L << 20;
        return task -> {
            Thread thread = new Thread(null, task, name + "-" + count.incrementAndGet(), stackBytes);
            thread.setDaemon(true);
            return thread;
        };
    }

    @Override
    public void close() {
        solver.close();
    }
}
