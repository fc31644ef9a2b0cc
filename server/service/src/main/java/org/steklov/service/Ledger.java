package org.steklov.service;

/**
 * The claims on one store of memory: this process's, or all the workers'. Small solves have a reserve on top of its
 * capacity, out of the room that the collector is left, so that no large solve can keep them out. Not thread-safe.
 */
final class Ledger {
    /** The reserve, and what large solves that run together leave free, as shares of the capacity. */
    private static final double RESERVE = 0.1;

    private static final double MARGIN = 0.1;

    private static final long SMALL_BYTES = 64_000_000;

    private long small;
    private long large;

    /** Two small claims fit in the reserve. */
    static boolean isSmall(long bytes, long capacity) {
        return bytes <= Math.min(SMALL_BYTES, reserve(capacity) / 2);
    }

    private static long reserve(long capacity) {
        return (long) (RESERVE * (double) capacity);
    }

    long claimed() {
        return small + large;
    }

    boolean fitsInReserve(long bytes, long capacity) {
        return bytes == 0 || small + bytes <= reserve(capacity);
    }

    /** Whether there is room outside the reserve. */
    boolean fits(long bytes, long capacity) {
        return bytes == 0 || outsideReserve(capacity) + bytes <= capacity;
    }

    /** Whether a large solve can start: alone it may take all, and beside another it leaves room for both to grow. */
    boolean fitsLarge(long bytes, long capacity) {
        long margin = large == 0 || bytes == 0 ? 0 : (long) (MARGIN * (double) capacity);
        return fits(bytes + margin, capacity);
    }

    private long outsideReserve(long capacity) {
        return large + Math.max(0, small - reserve(capacity));
    }

    /** The bytes may be negative. */
    void add(boolean isSmall, long bytes) {
        if (isSmall) {
            small += bytes;
        } else {
            large += bytes;
        }
    }
}
