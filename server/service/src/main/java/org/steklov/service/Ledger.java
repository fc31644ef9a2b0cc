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

    /** Where a claim is booked: in the reserve, or as a small or a large one in the capacity itself. */
    enum Account {
        RESERVE,
        SMALL,
        LARGE
    }

    private long reserved;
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
        return reserved + small + large;
    }

    boolean fitsInReserve(long bytes, long capacity) {
        return bytes == 0 || reserved + bytes <= reserve(capacity);
    }

    boolean fitsInHalfTheReserve(long bytes, long capacity) {
        return fitsInReserve(bytes, capacity / 2);
    }

    /** Whether there is room outside the reserve. */
    boolean fits(long bytes, long capacity) {
        return bytes == 0 || small + large + bytes <= capacity;
    }

    /** Whether a large solve can start: alone it may take all, and beside another it leaves room for both to grow. */
    boolean fitsLarge(long bytes, long capacity) {
        long margin = large == 0 || bytes == 0 ? 0 : (long) (MARGIN * (double) capacity);
        return fits(bytes + margin, capacity);
    }

    /** Books bytes, and returns what gives them back. */
    Runnable book(Account account, long bytes) {
        add(account, bytes);
        return () -> add(account, -bytes);
    }

    private void add(Account account, long bytes) {
        switch (account) {
            case RESERVE -> reserved += bytes;
            case SMALL -> small += bytes;
            case LARGE -> large += bytes;
        }
    }
}
