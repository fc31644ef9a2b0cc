package org.steklov.app;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Keeps the heap near the size that the estimates call for. The collector itself only grows it, by what is alive: that
 * leaves small solves too little room for their garbage, and gives nothing back.
 */
final class HeapSizer {
    private static final Logger LOG = Logger.getLogger(HeapSizer.class.getName());

    private static final Duration INTERVAL = Duration.ofMillis(200);

    /** Long enough for a large solve to grow the heap by itself. */
    private static final Duration BEFORE_GROWING = Duration.ofMillis(500);

    /** Longer than the gaps in a run of solves. */
    private static final Duration BEFORE_TRIMMING = Duration.ofSeconds(5);

    /** An idle process tries again this long after a trim that left too much: what held it, such as an upload, may be gone. */
    private static final Duration RETRY = Duration.ofSeconds(15);

    /** The right size is this many times the estimates, and the least that the launcher gives. */
    private static final double ROOM_FOR_GARBAGE = 1.7;

    private static final long LEAST_HEAP = 170_000_000;

    /** Beyond this, a server's collections are rare enough. */
    private static final long ROOMY_HEAP = 450_000_000;

    /** A heap is grown if it is below this share of what it should be. */
    private static final double CRAMPED = 0.8;

    /** The heap's size, and the estimates of the work in it, at some time. */
    record Reading(long nanos, long heap, long estimated) {
        long rightSize() {
            return (long) (ROOM_FOR_GARBAGE * (double) estimated) + LEAST_HEAP;
        }

        long roomySize(long ample) {
            return Math.min(rightSize(), Math.min(ample, Runtime.getRuntime().maxMemory()));
        }

        boolean isCramped(long ample) {
            return estimated > 0 && (double) heap < CRAMPED * (double) roomySize(ample);
        }
    }

    private final LongSupplier inUse;

    /** It grows no heap beyond this. */
    private final long ample;

    private long lastNeeded = System.nanoTime();
    private long lastRoomy = lastNeeded;
    private Reading afterTrim = new Reading(lastNeeded, 0, 0);
    private boolean mayGrow = Heap.isOursToSize();

    private HeapSizer(LongSupplier inUse, long ample) {
        this.inUse = inUse;
        this.ample = ample;
    }

    /** {@code inUse} gives the estimated bytes of the work in this process. */
    static HeapSizer ofServer(LongSupplier inUse) {
        return new HeapSizer(inUse, ROOMY_HEAP);
    }

    /** Each collection of a cluster's member holds up all the others, so it gets its right size however large. */
    static HeapSizer ofMember(LongSupplier inUse) {
        return new HeapSizer(inUse, Long.MAX_VALUE);
    }

    /** Watches the heap from a thread of its own, until the process ends. */
    void start() {
        Thread thread = new Thread(this::watch, "heap-sizer");
        thread.setDaemon(true);
        thread.start();
    }

    private void watch() {
        while (true) {
            LockSupport.parkNanos(INTERVAL.toNanos());
            try {
                Reading now = read();
                growIfCramped(now);
                trimIfSpare(now);
            } catch (OutOfMemoryError e) {
                lastNeeded = System.nanoTime();
            }
        }
    }

    private Reading read() {
        return new Reading(System.nanoTime(), Runtime.getRuntime().totalMemory(), inUse.getAsLong());
    }

    private void growIfCramped(Reading now) {
        if (!now.isCramped(ample)) {
            lastRoomy = now.nanos();
        } else if (mayGrow && now.nanos() - lastRoomy > BEFORE_GROWING.toNanos()) {
            try {
                Heap.growTo(now.roomySize(ample));
                // The user's own options may forbid it, and each try stops the solves.
                mayGrow = Runtime.getRuntime().totalMemory() > now.heap();
            } catch (RuntimeException e) {
                LOG.log(Level.FINE, "this Java cannot be asked for a larger heap", e);
                mayGrow = false;
            }
            lastRoomy = System.nanoTime();
        }
    }

    private void trimIfSpare(Reading now) {
        if (!isWorthTrimming(now, afterTrim)) {
            lastNeeded = now.nanos();
        } else if (now.nanos() - lastNeeded > BEFORE_TRIMMING.toNanos()) {
            Heap.trim();
            afterTrim = read();
            lastNeeded = afterTrim.nanos();
        }
    }

    static boolean isWorthTrimming(Reading now, Reading afterTrim) {
        boolean spare = now.heap() > now.rightSize();
        boolean changed = now.heap() > afterTrim.heap() || now.estimated() < afterTrim.estimated();
        boolean dueAgain = now.estimated() == 0 && now.nanos() - afterTrim.nanos() > RETRY.toNanos();
        return spare && (changed || dueAgain);
    }
}
