package org.steklov.service;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.problem.Problem;
import org.steklov.result.Observer;
import org.steklov.result.Summary;
import org.steklov.solver.Solver;
import org.steklov.solver.host.Checkpoint;
import org.steklov.solver.host.Memory;
import org.steklov.solver.host.Shortage;
import org.steklov.solver.placement.Placement;
import org.steklov.solver.run.Checker;

/** The solver behind its admission: what requests and jobs share. */
public final class Engine implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Engine.class.getName());

    private static final long WORTH_COLLECTING = 400_000_000;

    /** What is known of a job that is accepted. */
    enum Vetting {
        SMALL,
        LARGE,
        /** There was no room to read its mesh, so its run refuses what its submission would have. */
        UNCHECKED
    }

    final Settings settings;
    final Solver solver;
    final Admission admission;
    private final @Nullable Placement placement;

    /** Takes over the placement. */
    public Engine(Settings settings, @Nullable Placement placement) {
        this.settings = settings;
        this.placement = placement;
        solver = new Solver(settings.threads(), settings.cacheBytes(), placement);
        admission = new Admission(settings, placement, solver::shrinkCache);
    }

    public boolean isClustered() {
        return placement != null;
    }

    public Settings settings() {
        return settings;
    }

    Claim claim(Admission.Purpose purpose, String owner, Stop stop, long leastBytes) {
        return new Claim(admission, admission.ticket(purpose, owner, stop), leastBytes);
    }

    /** Solves for a caller who waits for the answer. */
    Summary solve(Problem problem, Observer observer, String owner, Stop stop) {
        Claim claim = claim(Admission.Purpose.SOLVE, owner, stop, 0);
        return solve(problem, claim, new Solver.Context(observer, stop, claim, Checkpoint.Store.NONE, owner));
    }

    /** Solves, and closes the context's claim. */
    Summary solve(Problem problem, Claim claim, Solver.Context context) {
        try (claim) {
            return solver.solve(problem, context);
        } catch (SteklovException e) {
            throw claim.blame(e);
        }
    }

    /** Drops what the cache has kept unused for this long. */
    public void expireCache(Duration unused) {
        solver.expireCache(unused);
    }

    /** The estimates of the running solves and the cache. */
    public long bytesInUse() {
        return admission.claimedBytes() + solver.cachedBytes();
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

    /** Checks as far as the memory that is free now allows, and passes the findings to {@code use} while their mesh is still claimed. It ends in a shortage if the mesh cannot even be read. */
    <T> T check(Problem problem, String owner, Stop stop, Function<Checker.Findings, T> use) {
        try (Claim claim = claim(Admission.Purpose.CHECK, owner, stop, 0)) {
            Checker checker = solver.checker(
                    problem, new Solver.Context(Observer.NONE, stop, claim, Checkpoint.Store.NONE, owner));
            try {
                return use.apply(checker.inFull());
            } catch (Shortage noRoom) {
                return use.apply(checker.inOutline());
            }
        }
    }

    /** Refuses a job that is found to be invalid, or could never run here. */
    Vetting vet(Problem problem, String owner, Stop stop) {
        Memory.Need need;
        try {
            need = check(problem, owner, stop, Checker.Findings::need);
        } catch (Shortage noRoomToRead) {
            return Vetting.UNCHECKED;
        }
        Memory.Need certain = admission.workers().complete() ? need : new Memory.Need(need.here(), 0);
        Optional<Shortage> lack = admission.lack(certain);
        if (lack.isPresent()) {
            throw lack.get().failure();
        }
        return admission.isSmall(need) ? Vetting.SMALL : Vetting.LARGE;
    }

    /** Any failure of one piece of work, as its client should hear of it. The server goes on. */
    SteklovException explain(Throwable failure) {
        if (failure instanceof SteklovException known) {
            return known;
        }
        if (failure instanceof Shortage shortage) {
            return shortage.failure();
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
        if (placement != null) {
            placement.close();
        }
    }
}
