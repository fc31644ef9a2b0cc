package org.steklov.service;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.steklov.SteklovException;
import org.steklov.result.Frame;
import org.steklov.result.Grid;
import org.steklov.result.Observer;
import org.steklov.result.Progress;
import org.steklov.solver.host.Checkpoint;

/** Keeps a running job's progress, fields and checkpoints as they come. */
final class JobRecorder implements Observer, Checkpoint.Store {
    private static final Logger LOG = Logger.getLogger(JobRecorder.class.getName());

    /** Checkpoints take at most about one part in this many of a job's time. */
    private static final int THRIFT = 20;

    private final DurableJob job;
    private final long interval;
    private final Stop stop;
    private long due;
    private boolean waiting;

    JobRecorder(DurableJob job, Duration interval, Stop stop) {
        this.job = job;
        this.interval = interval.toNanos();
        this.stop = stop;
        due = System.nanoTime() + this.interval;
    }

    @Override
    public boolean wantsFields() {
        return true;
    }

    /** The time that a job waits for room does not count against its limit. */
    @Override
    public void progress(Progress progress) {
        boolean waited = waiting;
        waiting = !progress.waitingFor().isEmpty();
        if (waiting) {
            stop.stopClock();
        } else if (waited) {
            stop.restartClock();
        }
        job.report(progress);
    }

    @Override
    public void grid(Grid grid) {
        job.files().writeGrid(grid);
    }

    @Override
    public void frame(Frame frame) {
        job.files().writeFrame(frame);
    }

    @Override
    public Optional<Checkpoint> latest() {
        return job.files().readCheckpoint();
    }

    @Override
    public void offer(Supplier<Checkpoint> checkpoint) {
        long now = System.nanoTime();
        boolean last = job.isSuspended();
        if (now - due >= 0 || last) {
            write(checkpoint.get());
            due = now + Math.max(interval, THRIFT * (System.nanoTime() - now));
        }
        if (last) {
            stop.because(SteklovException.Kind.UNAVAILABLE, "the server is stopping");
        }
    }

    private void write(Checkpoint checkpoint) {
        try {
            job.files().writeCheckpoint(checkpoint);
        } catch (SteklovException e) {
            LOG.warning("job=" + job.job().getId() + " keeps its last checkpoint: " + e.getMessage());
        }
    }
}
