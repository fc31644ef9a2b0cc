package org.steklov.service;

import java.time.Duration;
import java.util.Optional;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.solver.Solver;
import org.steklov.solver.host.Memory.Need;
import org.steklov.solver.host.Shortage;
import org.steklov.v1.Job;
import org.steklov.wire.Statement;

/** The attempts to finish one job. A shortage ends an attempt, not the job, and the next goes on from its checkpoint. */
final class JobRun {
    private static final Logger LOG = Logger.getLogger(JobRun.class.getName());

    /** The pause after a shortage doubles between these, in case its cause is one that admission cannot see. */
    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(500);

    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

    private record Attempt(Stop stop, Claim claim) {}

    /** Why the last attempt ended, what the next must find, and when it may start. */
    private record Setback(String waitingFor, Need need, Duration pause, long retryAt) {}

    private final DurableJob job;
    private final Engine engine;
    private final Duration checkpointInterval;
    private volatile @Nullable Attempt attempt;
    private volatile Setback setback = new Setback("", Need.NOTHING, Duration.ZERO, System.nanoTime());

    JobRun(DurableJob job, Engine engine, Duration checkpointInterval) {
        this.job = job;
        this.engine = engine;
        this.checkpointInterval = checkpointInterval;
    }

    DurableJob job() {
        return job;
    }

    boolean isUnderWay() {
        return attempt != null;
    }

    /** What keeps the next attempt from starting. */
    Optional<String> hindrance() {
        Setback last = setback;
        return engine.admission
                .lack(last.need())
                .map(Shortage::waitingFor)
                .or(() -> System.nanoTime() - last.retryAt() < 0 ? Optional.of(last.waitingFor()) : Optional.empty());
    }

    /** Begins an attempt, and returns its work. */
    Runnable begin() {
        Stop stop = new Stop(engine.settings.longestSolve());
        Attempt begun = new Attempt(
                stop,
                engine.claim(
                        Admission.Purpose.JOB, job.owner(), stop, setback.need().here()));
        attempt = begun;
        job.start();
        return () -> {
            try {
                run(begun);
            } finally {
                if (job.hasEnded()) {
                    // A cancelled attempt may have written one more.
                    job.files().deleteCheckpoint();
                }
                attempt = null;
            }
        };
    }

    private void run(Attempt begun) {
        Claim claim = begun.claim();
        JobRecorder recorder = new JobRecorder(job, checkpointInterval, begun.stop());
        try {
            var context = new Solver.Context(recorder, begun.stop(), claim, recorder, job.owner());
            job.succeed(Statement.decode(job.files().readRequest())
                    .placing(problem -> engine.solve(problem, claim, context)));
        } catch (Shortage shortage) {
            if (job.isUnchecked() && claim.wanted().here() > claim.capacity()) {
                job.fail(shortage.failure());
            } else {
                setBack(shortage.waitingFor(), claim.wanted());
            }
        } catch (OutOfMemoryError e) {
            SteklovException failure = engine.explain(e);
            Need wanted = claim.wanted();
            // The estimate was too low, or another solve's was. Only with all the memory is the job itself at fault.
            if (wanted.here() < claim.capacity() && wanted.here() > 0) {
                setBack(
                        "more memory than its estimate",
                        new Need(Math.min(claim.capacity(), 2 * wanted.here()), wanted.onWorkers()));
            } else {
                job.fail(failure);
            }
        } catch (RuntimeException | Error e) {
            SteklovException failure = engine.explain(e);
            if (!(job.isSuspended() && failure.kind() == Kind.UNAVAILABLE)) {
                job.fail(failure);
            }
        }
    }

    private void setBack(String waitingFor, Need need) {
        long doubled = Math.max(SHORTEST_PAUSE.toNanos(), 2 * setback.pause().toNanos());
        Duration pause = Duration.ofNanos(Math.min(doubled, LONGEST_PAUSE.toNanos()));
        setback = new Setback(waitingFor, need, pause, System.nanoTime() + pause.toNanos());
        job.waitFor(waitingFor);
        LOG.info("job=" + job.job().getId() + " waits for " + waitingFor);
    }

    /** Ends an attempt that has become pointless. */
    void review() {
        Attempt present = attempt;
        if (present == null) {
            return;
        }
        if (job.hasEnded() || (job.isSuspended() && job.job().getState() == Job.State.QUEUED)) {
            interrupt();
        }
        engine.admission.lack(present.claim().wanted()).ifPresent(present.stop()::because);
    }

    void interrupt() {
        Attempt present = attempt;
        if (present != null) {
            present.stop().because(Kind.UNAVAILABLE, "the job was stopped");
        }
    }
}
