package org.steklov.service;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.solver.Memory;

/**
 * Shares memory and running places among solves. Small steady solves have a lane of their own, so they never wait for
 * a place behind large ones; in each lane it is first come, first served.
 */
final class Admission {
    private static final long SMALL_BYTES = 64_000_000;
    /** Large solves that run beside one another leave this share of the memory to small ones. */
    private static final double KEPT_FOR_SMALL = 0.1;

    /** What a claim is for. */
    enum Purpose {
        STEADY,
        IN_TIME,
        /** A job has been accepted, so it waits however long the queue is. */
        JOB,
        /** A check is brief, so it needs no running place. */
        CHECK
    }

    private static final class Lane {
        final int places;
        final Deque<Claim> waiting = new ArrayDeque<>();
        int running;

        Lane(int places) {
            this.places = places;
        }
    }

    private final Settings settings;
    private final LongConsumer makeRoom;
    private final Lane small;
    private final Lane large;
    private final Lane checks;
    private long claimed;

    /** {@code makeRoom} is told how much memory is left for the cache. */
    Admission(Settings settings, LongConsumer makeRoom) {
        this.settings = settings;
        this.makeRoom = makeRoom;
        small = new Lane(Math.max(4, 2 * settings.threads()));
        large = new Lane(Math.max(2, settings.threads()));
        checks = new Lane(Math.max(2, settings.threads()));
    }

    /** The most requests that could be running or waiting. */
    int mostRequests() {
        return small.places + large.places + 2 * settings.queue();
    }

    synchronized long claimedBytes() {
        return claimed;
    }

    synchronized int running() {
        return small.running + large.running + checks.running;
    }

    synchronized int waiting() {
        return small.waiting.size() + large.waiting.size() + checks.waiting.size();
    }

    Claim claim(Purpose purpose, Stop stop) {
        return new Claim(purpose, stop);
    }

    /** One solve's memory and place. */
    final class Claim implements Memory, AutoCloseable {
        private final Purpose purpose;
        private final Stop stop;
        private @Nullable Lane held;
        private long bytes;

        private Claim(Purpose purpose, Stop stop) {
            this.purpose = purpose;
            this.stop = stop;
        }

        @Override
        public long capacity() {
            return settings.memoryBytes();
        }

        @Override
        public void require(long wanted) {
            Lane lane = purpose == Purpose.CHECK
                    ? checks
                    : (purpose == Purpose.STEADY && wanted <= SMALL_BYTES ? small : large);
            synchronized (Admission.this) {
                // Nothing is held while waiting, so no two claims can wait for each other.
                boolean admitted = held != null;
                close();
                boolean atOnce = (admitted || lane.waiting.isEmpty()) && fits(lane, wanted);
                if (!atOnce) {
                    await(lane, wanted, admitted);
                }
                lane.running++;
                held = lane;
                grow(wanted);
            }
        }

        private void await(Lane lane, long wanted, boolean admitted) {
            if (!admitted && purpose != Purpose.JOB && lane.waiting.size() >= settings.queue()) {
                throw busy();
            }
            lane.waiting.add(this);
            try {
                while (!equals(lane.waiting.peek()) || !fits(lane, wanted)) {
                    stop.pause(Admission.this);
                }
            } finally {
                lane.waiting.remove(this);
                Admission.this.notifyAll();
            }
        }

        private boolean fits(Lane lane, long wanted) {
            double share = lane.equals(large) && large.running > 0 ? 1 - KEPT_FOR_SMALL : 1;
            // A stream of small solves must not keep out a large one that waits only for their memory.
            boolean yields = lane.equals(small) && large.running == 0 && !large.waiting.isEmpty();
            return !yields && lane.running < lane.places && (double) (claimed + wanted) <= share * (double) capacity();
        }

        @Override
        public boolean tryAdd(long more) {
            synchronized (Admission.this) {
                boolean fits = claimed + more <= capacity();
                grow(fits ? more : 0);
                return fits;
            }
        }

        private void grow(long more) {
            bytes += more;
            claimed += more;
            makeRoom.accept(capacity() - claimed);
        }

        @Override
        public void close() {
            synchronized (Admission.this) {
                if (held != null) {
                    held.running--;
                    held = null;
                    Admission.this.notifyAll();
                }
                claimed -= bytes;
                bytes = 0;
            }
        }
    }

    static SteklovException busy() {
        return new SteklovException(
                SteklovException.Kind.BUSY, "the server is busy and its queue is full; try again later");
    }
}
