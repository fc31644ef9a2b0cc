package org.steklov.cluster;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.steklov.result.Frame;
import org.steklov.result.Grid;
import org.steklov.result.Observer;
import org.steklov.result.Progress;
import org.steklov.result.Summary;
import org.steklov.solver.host.Checkpoint;
import org.steklov.solver.team.Follower;
import org.steklov.v1.SolveEvent;
import org.steklov.wire.EventEncoder;
import org.steklov.wire.Results;

/** Reports to the coordinator how a {@link Commission} is going. */
final class Relay implements Observer, Checkpoint.Store {
    /** The coordinator keeps those that it wants. */
    private static final Duration BETWEEN_CHECKPOINTS = Duration.ofSeconds(1);

    private final Follower worker;
    private final boolean wantsFields;
    private final @Nullable Checkpoint start;
    private long lastCheckpoint = System.nanoTime();

    Relay(Follower worker, boolean wantsFields, @Nullable Checkpoint start) {
        this.worker = worker;
        this.wantsFields = wantsFields;
        this.start = start;
    }

    @Override
    public boolean wantsFields() {
        return wantsFields;
    }

    @Override
    public void progress(Progress progress) {
        send(SolveEvent.newBuilder().setProgress(Results.encode(progress)).build());
    }

    @Override
    public void grid(Grid grid) {
        EventEncoder.grid(grid, this::send);
    }

    @Override
    public void frame(Frame frame) {
        EventEncoder.frame(frame, this::send);
    }

    void summary(Summary summary) {
        send(SolveEvent.newBuilder().setSummary(Results.encode(summary)).build());
    }

    private void send(SolveEvent event) {
        worker.report(event.toByteArray());
    }

    @Override
    public Optional<Checkpoint> latest() {
        return Optional.ofNullable(start);
    }

    @Override
    public void offer(Supplier<Checkpoint> checkpoint) {
        if (System.nanoTime() - lastCheckpoint > BETWEEN_CHECKPOINTS.toNanos()) {
            worker.report(checkpoint.get());
            lastCheckpoint = System.nanoTime();
        }
    }
}
