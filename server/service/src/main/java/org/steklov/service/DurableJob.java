package org.steklov.service;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.result.Frame;
import org.steklov.result.Grid;
import org.steklov.result.Observer;
import org.steklov.result.Progress;
import org.steklov.result.Summary;
import org.steklov.solver.Checkpoint;
import org.steklov.v1.Job;
import org.steklov.v1.SolveEvent;
import org.steklov.v1.store.StoredJob;
import org.steklov.wire.Failures;
import org.steklov.wire.ProblemDecoder;
import org.steklov.wire.Results;

/** One job. On disk it is queued until it has ended, so a restart runs whatever was cut short. */
final class DurableJob {
    private static final Logger LOG = Logger.getLogger(DurableJob.class.getName());

    private final JobFiles files;
    private StoredJob stored;
    private @Nullable Stop running;
    private volatile boolean suspending;

    DurableJob(JobFiles files, StoredJob stored) {
        this.files = files;
        this.stored = stored;
    }

    synchronized Job job() {
        return stored.getJob();
    }

    synchronized boolean belongsTo(String owner) {
        return stored.getOwner().equals(owner);
    }

    boolean hasEnded() {
        return hasEnded(job());
    }

    private static boolean hasEnded(Job job) {
        return job.getState() != Job.State.QUEUED && job.getState() != Job.State.RUNNING;
    }

    private synchronized void update(UnaryOperator<Job.Builder> change) {
        if (!hasEnded()) {
            stored = stored.toBuilder()
                    .setJob(change.apply(stored.getJob().toBuilder()))
                    .build();
            notifyAll();
        }
    }

    void run(Engine engine, Duration checkpointInterval) {
        Stop stop = new Stop(engine.settings.longestSolve());
        synchronized (this) {
            if (hasEnded() || suspending) {
                return;
            }
            running = stop;
            update(job -> job.setState(Job.State.RUNNING));
        }
        try {
            Recorder recorder = new Recorder(checkpointInterval, stop);
            Summary summary = engine.solve(ProblemDecoder.decode(files.readRequest()), recorder, stop, recorder, true);
            end(Job.State.DONE, record -> record.setSummary(Results.encode(summary)));
        } catch (RuntimeException | Error e) {
            SteklovException failure = engine.explain(e);
            if (!(suspending && failure.kind() == Kind.CANCELLED)) {
                fail(Job.State.FAILED, failure);
            }
        }
    }

    /** Writes fields and checkpoints as they come. */
    private final class Recorder implements Observer, Checkpoint.Store {
        /** Checkpoints take at most about one part in this many of a job's time. */
        private static final int THRIFT = 20;

        private final long interval;
        private final Stop stop;
        private long due;

        Recorder(Duration interval, Stop stop) {
            this.interval = interval.toNanos();
            this.stop = stop;
            due = System.nanoTime() + this.interval;
        }

        @Override
        public boolean wantsFields() {
            return true;
        }

        @Override
        public void progress(Progress progress) {
            update(job -> job.setProgress(Results.encode(progress)));
        }

        @Override
        public void grid(Grid grid) {
            files.writeGrid(grid);
        }

        @Override
        public void frame(Frame frame) {
            files.writeFrame(frame);
        }

        @Override
        public Optional<Checkpoint> latest() {
            return files.readCheckpoint();
        }

        @Override
        public void offer(Supplier<Checkpoint> checkpoint) {
            long now = System.nanoTime();
            boolean last = suspending;
            if (now - due >= 0 || last) {
                files.writeCheckpoint(checkpoint.get());
                due = now + Math.max(interval, THRIFT * (System.nanoTime() - now));
            }
            if (last) {
                stop.because(Kind.CANCELLED, "the server is stopping");
            }
        }
    }

    private synchronized void end(Job.State state, UnaryOperator<StoredJob.Builder> outcome) {
        if (hasEnded()) {
            return;
        }
        StoredJob.Builder ended = outcome.apply(stored.toBuilder());
        ended.getJobBuilder().setState(state).clearProgress();
        files.writeRecord(ended.build());
        files.deleteCheckpoint();
        stored = ended.build();
        notifyAll();
        LOG.info("job=" + stored.getJob().getId() + " state=" + state);
    }

    private synchronized void fail(Job.State state, SteklovException failure) {
        if (hasEnded()) {
            return;
        }
        if (failure.kind() == Kind.UNAVAILABLE) {
            // The disk may be full; what this job wrote must not fail the next one too.
            files.deleteFields();
        }
        try {
            end(state, record -> record.setJob(record.getJob().toBuilder().setFailure(Failures.encode(failure))));
        } catch (SteklovException unwritable) {
            update(job -> job.setState(state).clearProgress().setFailure(Failures.encode(failure)));
            LOG.warning("job=" + stored.getJob().getId()
                    + " ended, but that could not be stored; a restart will run it again");
        }
    }

    synchronized void cancel() {
        fail(Job.State.CANCELLED, new SteklovException(Kind.CANCELLED, "the job was cancelled"));
        interrupt();
    }

    /** Asks the job to stop at its next checkpoint, and stay queued. */
    void suspend() {
        suspending = true;
    }

    synchronized void interrupt() {
        if (running != null) {
            running.because(Kind.CANCELLED, "the job was stopped");
        }
    }

    void watch(Stop stop, Consumer<Job> out) {
        for (Job seen = null; seen == null || !hasEnded(seen); out.accept(seen)) {
            synchronized (this) {
                while (job().equals(seen)) {
                    if (suspending) {
                        throw new SteklovException(
                                Kind.UNAVAILABLE, "the server is stopping; the job goes on when it is started again");
                    }
                    stop.pause(this);
                }
                seen = job();
            }
        }
    }

    void fetch(boolean fields, Consumer<SolveEvent> out) {
        StoredJob record;
        synchronized (this) {
            record = stored;
        }
        if (!hasEnded(record.getJob())) {
            throw new SteklovException(Kind.BUSY, "the job has not ended yet; watch it, and fetch it then");
        }
        if (fields) {
            files.readFields(record.hasSummary(), out);
        }
        if (!record.hasSummary()) {
            throw Failures.decode(record.getJob().getFailure());
        }
        out.accept(SolveEvent.newBuilder().setSummary(record.getSummary()).build());
    }

    void delete() {
        files.deleteAll();
    }
}
