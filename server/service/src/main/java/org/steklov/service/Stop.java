package org.steklov.service;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;

/** Why one piece of work should end early: it was told to, or its time is up. */
final class Stop implements Cancellation {
    private static final long PAUSE_MILLIS = 50;

    private final Duration cap;
    private final AtomicReference<@Nullable RuntimeException> reason = new AtomicReference<>();
    private volatile long deadline;

    Stop(Duration cap) {
        this.cap = cap;
        restartClock();
    }

    static Stop untimed() {
        return new Stop(Settings.UNLIMITED);
    }

    /** Lets no time count until the clock is restarted. */
    void stopClock() {
        deadline = System.nanoTime() + Settings.UNLIMITED.toNanos();
    }

    void restartClock() {
        deadline = System.nanoTime() + cap.toNanos();
    }

    /** The first reason stands. */
    void because(RuntimeException why) {
        reason.compareAndSet(null, why);
    }

    void because(Kind kind, String message) {
        because(new SteklovException(kind, message));
    }

    @Override
    public void check() {
        if (System.nanoTime() - deadline > 0) {
            because(Kind.TIMED_OUT, "timed out: this server's limit is " + cap.toSeconds() + " s a solve");
        }
        RuntimeException error = reason.get();
        if (error != null) {
            throw error;
        }
    }

    /** Waits on a monitor that the caller holds, for a time short enough to notice a stop. */
    @SuppressWarnings("WaitNotInLoop") // Every caller loops.
    void pause(Object monitor) {
        check();
        try {
            monitor.wait(PAUSE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SteklovException(Kind.UNAVAILABLE, "the server is stopping");
        }
    }
}
