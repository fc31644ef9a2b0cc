package org.steklov.solver.host;

import java.util.function.Consumer;
import org.steklov.SteklovException;
import org.steklov.Text;

/** One solve's claim on memory that it may share with others. */
public interface Memory extends Room {
    /** Bytes in this process, and on all of a cluster's workers together. */
    record Need(long here, long onWorkers) {
        public static final Need NOTHING = new Need(0, 0);

        public static Need here(long bytes) {
            return new Need(bytes, 0);
        }
    }

    /** The most that any one solve could get in this process. */
    long capacity();

    /** Sets the claim, or refuses it. If it must wait for room, {@code waiting} is told what it waits for. */
    void require(Need need, Consumer<String> waiting);

    /** Adds to the claim in this process, if there is room now. */
    @Override
    boolean tryAdd(long bytes);

    /** Likewise on the workers. */
    boolean tryAddOnWorkers(long bytes);

    /** The refusal of a problem that can never fit. */
    static SteklovException exceeded(long needed, long capacity) {
        return new SteklovException(
                SteklovException.Kind.OVER_LIMIT,
                "mesh",
                "the problem needs about " + Text.bytes((double) needed) + " of memory, over the limit of "
                        + Text.bytes((double) capacity)
                        + "; use a coarser mesh, or a larger heap (-Xmx in STEKLOV_JAVA_OPTS)");
    }

    /** For a solve that has this many bytes to itself. */
    static Memory of(long capacity) {
        return new Memory() {
            private long claimed;

            @Override
            public long capacity() {
                return capacity;
            }

            @Override
            public void require(Need need, Consumer<String> waiting) {
                if (need.here() > capacity) {
                    throw exceeded(need.here(), capacity);
                }
                claimed = need.here();
            }

            @Override
            public boolean tryAdd(long bytes) {
                boolean fits = claimed + bytes <= capacity;
                claimed += fits ? bytes : 0;
                return fits;
            }

            @Override
            public boolean tryAddOnWorkers(long bytes) {
                return true;
            }
        };
    }
}
