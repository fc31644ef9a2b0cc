package org.steklov.solver.team;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.SteklovException;

/**
 * Streams of bytes between one process and the others of a team, made of packets that may arrive in any order. Members have their ranks
 * as addresses, and the leader the next. One thread uses the streams; any may {@link #deliver} and {@link #fail}.
 */
public final class Post {
    /** A transport copies a packet several times, so it should stay in the cache. */
    private static final int PACKET_BYTES = 1 << 17;

    /** The team's number, the sender's address, and the packet's place in its stream. */
    private static final int HEADER_BYTES = Long.BYTES + Integer.BYTES + Long.BYTES;

    private static final int FIRST_BUFFER_BYTES = 1 << 12;

    /** A wait looks for a cancellation this often. */
    private static final long POLL_MILLIS = 50;

    /** Carries a packet to the post with an address, or throws {@link Lost}. */
    @FunctionalInterface
    public interface Wire {
        void send(int to, byte[] packet);
    }

    private final long team;
    private final int self;
    private final Wire wire;
    private final Cancellation cancellation;
    private final List<Outgoing> outgoing;
    private final List<Incoming> incoming;
    private volatile @Nullable RuntimeException failure;

    public Post(long team, int self, int members, Wire wire, Cancellation cancellation) {
        this.team = team;
        this.self = self;
        this.wire = wire;
        this.cancellation = cancellation;
        outgoing = IntStream.rangeClosed(0, members).mapToObj(Outgoing::new).toList();
        incoming = Stream.generate(Incoming::new).limit(members + 1L).toList();
    }

    /** The number of the team that a packet is for. */
    public static long teamOf(byte[] packet) {
        return ByteBuffer.wrap(packet).getLong();
    }

    public void deliver(byte[] packet) {
        ByteBuffer header = ByteBuffer.wrap(packet).position(Long.BYTES);
        incoming.get(header.getInt()).add(header.getLong(), packet);
    }

    /** Makes all further use of the streams throw this, unless they have failed already. */
    public synchronized void fail(RuntimeException cause) {
        if (failure == null) {
            failure = cause;
            incoming.forEach(Incoming::wake);
        }
    }

    /** Throws if it has failed. */
    public void check() {
        RuntimeException cause = failure;
        if (cause != null) {
            throw cause;
        }
    }

    int self() {
        return self;
    }

    int leader() {
        return incoming.size() - 1;
    }

    Outgoing to(int address) {
        return outgoing.get(address);
    }

    /** The next object from an address, as {@link Packing#read} gives it. */
    Object receive(int address, UnaryOperator<Object> resolving) {
        try {
            return Packing.read(incoming.get(address), resolving);
        } catch (IllegalStateException masking) {
            // Java's deserializer throws this in place of whatever has interrupted it in the midst of an array.
            check();
            cancellation.check();
            throw masking;
        }
    }

    long bytesTo(int address) {
        return to(address).written;
    }

    long bytesRead() {
        return incoming.stream().mapToLong(stream -> stream.taken).sum();
    }

    /** Both ways. */
    long bytes() {
        return bytesRead()
                + outgoing.stream().mapToLong(stream -> stream.written).sum();
    }

    /** Sends a packet when it is full, or is flushed. */
    final class Outgoing extends OutputStream {
        private final int address;
        private byte[] buffer = new byte[FIRST_BUFFER_BYTES];
        private int filled = HEADER_BYTES;
        private long packets;
        private long written;

        private Outgoing(int address) {
            this.address = address;
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int from, int count) {
            written += count;
            for (int done = 0; done < count; ) {
                if (filled == PACKET_BYTES) {
                    flush();
                } else if (filled == buffer.length) {
                    buffer = Arrays.copyOf(buffer, 2 * filled);
                }
                int part = Math.min(count - done, buffer.length - filled);
                System.arraycopy(bytes, from + done, buffer, filled, part);
                filled += part;
                done += part;
            }
        }

        @Override
        public void flush() {
            check();
            if (filled > HEADER_BYTES) {
                ByteBuffer.wrap(buffer).putLong(team).putInt(self).putLong(packets++);
                wire.send(address, Arrays.copyOf(buffer, filled));
                filled = HEADER_BYTES;
            }
        }
    }

    private final class Incoming extends InputStream {
        private final Map<Long, byte[]> arrived = new HashMap<>();
        private long packets;
        private ByteBuffer present = ByteBuffer.allocate(0);
        private long taken;

        synchronized void add(long place, byte[] packet) {
            arrived.put(place, packet);
            notifyAll();
        }

        synchronized void wake() {
            notifyAll();
        }

        @Override
        public int read() {
            taken++;
            return Byte.toUnsignedInt(unread().get());
        }

        @Override
        public int read(byte[] bytes, int from, int most) {
            int count = most == 0 ? 0 : Math.min(most, unread().remaining());
            present.get(bytes, from, count);
            taken += count;
            return count;
        }

        private ByteBuffer unread() {
            if (!present.hasRemaining()) {
                present = ByteBuffer.wrap(next()).position(HEADER_BYTES);
            }
            return present;
        }

        private byte[] next() {
            while (true) {
                check();
                cancellation.check();
                byte[] packet = poll();
                if (packet != null) {
                    packets++;
                    return packet;
                }
            }
        }

        @SuppressWarnings("WaitNotInLoop") // The caller loops, and checks without the lock.
        private synchronized byte @Nullable [] poll() {
            try {
                if (failure == null && !arrived.containsKey(packets)) {
                    wait(POLL_MILLIS);
                }
                return arrived.remove(packets);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new SteklovException(SteklovException.Kind.UNAVAILABLE, "the server is stopping");
            }
        }
    }
}
