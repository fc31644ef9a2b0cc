package org.steklov.service;

import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.result.Progress;
import org.steklov.result.Summary;
import org.steklov.v1.Job;
import org.steklov.v1.SolveEvent;
import org.steklov.v1.store.StoredJob;
import org.steklov.wire.Failures;
import org.steklov.wire.Results;

/** One job's record. On disk it is queued until it has ended, so a restart runs whatever was cut short. */
final class DurableJob {
    private static final Logger LOG = Logger.getLogger(DurableJob.class.getName());

    private final JobFiles files;
    private final boolean unchecked;
    /** Changed under the lock, which is also held while the record is written; read without it. */
    private volatile StoredJob stored;

    private volatile boolean suspended;

    DurableJob(JobFiles files, StoredJob stored, boolean unchecked) {
        this.unchecked = unchecked;
        this.files = files;
        this.stored = stored;
    }

    JobFiles files() {
        return files;
    }

    Job job() {
        return stored.getJob();
    }

    String owner() {
        return stored.getOwner();
    }

    boolean isSmall() {
        return stored.getSmall();
    }

    /** Whether this very server accepted it without knowing its size. */
    boolean isUnchecked() {
        return unchecked;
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

    void report(Progress progress) {
        update(job -> job.setState(progress.waitingFor().isEmpty() ? Job.State.RUNNING : Job.State.QUEUED)
                .setProgress(Results.encode(progress)));
    }

    void waitFor(String what) {
        if (!job().getProgress().getWaitingFor().equals(what)) {
            report(new Progress("queued", 0, 0, 0, 0, 0, 0, 0, what));
        }
    }

    void start() {
        update(job -> job.setState(Job.State.RUNNING).clearProgress());
    }

    void succeed(Summary summary) {
        end(Job.State.DONE, record -> record.setSummary(Results.encode(summary)));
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

    void fail(SteklovException failure) {
        fail(Job.State.FAILED, failure);
    }

    void cancel() {
        fail(Job.State.CANCELLED, new SteklovException(Kind.CANCELLED, "the job was cancelled"));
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

    /** Leaves the job to the next server on this folder. */
    void suspend() {
        suspended = true;
    }

    boolean isSuspended() {
        return suspended;
    }

    void watch(Stop stop, Consumer<Job> out) {
        for (Job seen = null; seen == null || !hasEnded(seen); out.accept(seen)) {
            synchronized (this) {
                while (job().equals(seen)) {
                    if (suspended) {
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
        StoredJob record = stored;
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
}
