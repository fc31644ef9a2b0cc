package org.steklov.app;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Gives memory back to the system once it has been spare for a while. The launcher tells the collector never to shrink
 * the heap by itself, since the next solve would then have to grow it again.
 */
final class HeapTrimmer {
    private static final Logger LOG = Logger.getLogger(HeapTrimmer.class.getName());

    private static final Duration INTERVAL = Duration.ofMillis(200);

    /** Longer than the gaps in a run of solves. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** An idle process tries again this long after a trim that left too much: what held it, such as an upload, may be gone. */
    private static final Duration RETRY = Duration.ofSeconds(15);

    /** A heap is of the right size up to this many times the estimates, and the least that the launcher gives it. */
    private static final double ROOM_FOR_GARBAGE = 1.7;

    private static final long LEAST_HEAP = 140_000_000;

    /** The heap's size, and the estimates of the work in it, at some time. */
    record Reading(long nanos, long heap, long estimated) {}

    private final LongSupplier inUse;
    private long lastNeeded = System.nanoTime();
    private Reading afterTrim = new Reading(lastNeeded, 0, 0);

    /** {@code inUse} gives the estimated bytes of the work in this process. */
    HeapTrimmer(LongSupplier inUse) {
        this.inUse = inUse;
    }

    /** Watches the heap from a thread of its own, until the process ends. */
    void start() {
        Thread thread = new Thread(this::watch, "heap-trimmer");
        thread.setDaemon(true);
        thread.start();
    }

    private void watch() {
        while (true) {
            LockSupport.parkNanos(INTERVAL.toNanos());
            try {
                review();
            } catch (OutOfMemoryError e) {
                lastNeeded = System.nanoTime();
            }
        }
    }

    private void review() {
        Reading now = read();
        if (!isWorthTrimming(now, afterTrim)) {
            lastNeeded = now.nanos();
        } else if (now.nanos() - lastNeeded > PATIENCE.toNanos()) {
            trim();
            afterTrim = read();
        }
    }

    private Reading read() {
        return new Reading(System.nanoTime(), Runtime.getRuntime().totalMemory(), inUse.getAsLong());
    }

    static boolean isWorthTrimming(Reading now, Reading afterTrim) {
        boolean spare = (double) now.heap() > ROOM_FOR_GARBAGE * (double) now.estimated() + LEAST_HEAP;
        boolean changed = now.heap() > afterTrim.heap() || now.estimated() < afterTrim.estimated();
        boolean dueAgain = now.estimated() == 0 && now.nanos() - afterTrim.nanos() > RETRY.toNanos();
        return spare && (changed || dueAgain);
    }

    private static void trim() {
        try {
            shrinkHeap();
            trimNativeHeap();
        } catch (JMException | RuntimeException e) {
            LOG.log(Level.FINE, "this Java cannot give all of its memory back", e);
        }
    }

    private static void shrinkHeap() {
        HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        String mostFree = vm.getVMOption("MaxHeapFreeRatio").getValue();
        vm.setVMOption("MaxHeapFreeRatio", vm.getVMOption("MinHeapFreeRatio").getValue());
        System.gc();
        vm.setVMOption("MaxHeapFreeRatio", mostFree);
    }

    /** The compiler's freed memory stays with the C library until it is asked for. */
    private static void trimNativeHeap() throws JMException {
        ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "systemTrimNativeHeap",
                        null,
                        null);
    }
}
