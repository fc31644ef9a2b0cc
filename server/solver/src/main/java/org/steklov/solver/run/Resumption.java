package org.steklov.solver.run;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.result.Frame;
import org.steklov.result.Grid;
import org.steklov.result.Observer;
import org.steklov.result.Progress;
import org.steklov.solver.host.Caller;
import org.steklov.solver.host.Checkpoint;
import org.steklov.solver.host.Memory;
import org.steklov.solver.work.Monitor;

/**
 * A caller as it is seen by the attempts at one solve on workers. It keeps a checkpoint for the next attempt, whether or not the caller has a
 * store, and holds back what an earlier attempt has reported already.
 */
final class Resumption implements Caller, Observer, Checkpoint.Store {
    /** At most so much work is lost with a worker. A checkpoint moves every field, so it is taken no oftener. */
    private static final Duration INTERVAL = Duration.ofSeconds(30);

    private final Caller caller;
    private final Monitor monitor;
    private @Nullable Checkpoint latest;
    private long taken = System.nanoTime();
    private boolean gridSent;
    private int nextFrame;

    Resumption(Caller caller, Monitor monitor) {
        this.caller = caller;
        this.monitor = monitor;
        latest = caller.checkpoints().latest().orElse(null);
    }

    /** How many steps the next attempt need not take again. */
    long stepsKept() {
        return latest == null ? 0 : latest.steps();
    }

    @Override
    public Optional<Checkpoint> latest() {
        return Optional.ofNullable(latest);
    }

    /** Has the next attempt begin where an earlier one did. */
    void goBackTo(Optional<Checkpoint> start) {
        latest = start.orElse(null);
    }

    @Override
    public void offer(Supplier<Checkpoint> checkpoint) {
        caller.checkpoints().offer(() -> keep(checkpoint.get()));
        if (System.nanoTime() - taken > INTERVAL.toNanos()) {
            keep(checkpoint.get());
        }
    }

    private Checkpoint keep(Checkpoint checkpoint) {
        latest = checkpoint;
        taken = System.nanoTime();
        return checkpoint;
    }

    @Override
    public boolean wantsFields() {
        return caller.observer().wantsFields();
    }

    @Override
    public void progress(Progress progress) {
        monitor.follow(progress);
    }

    @Override
    public void grid(Grid grid) {
        if (!gridSent) {
            gridSent = true;
            caller.observer().grid(grid);
        }
    }

    @Override
    public void frame(Frame frame) {
        if (frame.index() == Frame.RESULT || frame.index() >= nextFrame) {
            nextFrame = Math.max(nextFrame, frame.index() + 1);
            caller.observer().frame(frame);
        }
    }

    @Override
    public Observer observer() {
        return this;
    }

    @Override
    public Checkpoint.Store checkpoints() {
        return this;
    }

    @Override
    public Cancellation cancellation() {
        return caller.cancellation();
    }

    @Override
    public Memory memory() {
        return caller.memory();
    }

    @Override
    public String owner() {
        return caller.owner();
    }
}
