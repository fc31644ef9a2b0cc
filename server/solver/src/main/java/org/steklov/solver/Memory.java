package org.steklov.solver;

import org.steklov.SteklovException;
import org.steklov.Text;

/** One solve's claim on memory that it may share with others. */
public interface Memory {
    /** The most that any one solve could get. */
    long capacity();

    /** Sets the claim, waiting for room if need be. */
    void require(long bytes);

    /** Adds to the claim, if there is room now. */
    boolean tryAdd(long bytes);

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
            public void require(long bytes) {
                claimed = bytes;
            }

            @Override
            public boolean tryAdd(long bytes) {
                boolean fits = claimed + bytes <= capacity;
                claimed += fits ? bytes : 0;
                return fits;
            }
        };
    }
}
