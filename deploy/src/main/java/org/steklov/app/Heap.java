package org.steklov.app;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.management.JMException;
import javax.management.ObjectName;

/** Changes the size of this JVM's heap. It has no call for that, but resizes by its free ratios after a collection. */
final class Heap {
    private static final Logger LOG = Logger.getLogger(Heap.class.getName());

    private static final String LEAST_FREE = "MinHeapFreeRatio";
    private static final String MOST_FREE = "MaxHeapFreeRatio";

    /** The ratios are those of the old generation, which is at least about this share of a heap that is grown. */
    private static final double OLD_SHARE = 0.88;

    private Heap() {}

    /** Whether the launcher has chosen the collector, and set it to leave the heap's size to us. */
    static boolean isOursToSize() {
        return Boolean.getBoolean("steklov.sizesHeap");
    }

    static void growTo(long bytes) {
        HotSpotDiagnosticMXBean vm = vm();
        long usual = Long.parseLong(vm.getVMOption(LEAST_FREE).getValue());
        System.gc();
        Runtime runtime = Runtime.getRuntime();
        double live = (double) (runtime.totalMemory() - runtime.freeMemory());
        long percentFree = (long) (100 * (1 - live / (OLD_SHARE * (double) bytes)));
        collectWith(vm, LEAST_FREE, Long.toString(Math.max(usual, percentFree)));
    }

    /** Gives the system what is not needed. */
    static void trim() {
        try {
            HotSpotDiagnosticMXBean vm = vm();
            collectWith(vm, MOST_FREE, vm.getVMOption(LEAST_FREE).getValue());
            // The compiler's freed memory stays with the C library until it is asked for.
            ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "systemTrimNativeHeap",
                            null,
                            null);
        } catch (JMException | RuntimeException e) {
            LOG.log(Level.FINE, "this Java cannot give all of its memory back", e);
        }
    }

    private static void collectWith(HotSpotDiagnosticMXBean vm, String option, String value) {
        String usual = vm.getVMOption(option).getValue();
        vm.setVMOption(option, value);
        try {
            System.gc();
        } finally {
            vm.setVMOption(option, usual);
        }
    }

    private static HotSpotDiagnosticMXBean vm() {
        return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    }
}
