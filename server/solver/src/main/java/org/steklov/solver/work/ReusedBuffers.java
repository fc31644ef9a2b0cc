package org.steklov.solver.work;

import java.util.ArrayList;
import java.util.List;

/** One thread's buffers, which serve step after step: they stay in its cache, and make no garbage. */
public final class ReusedBuffers implements Buffers, AutoCloseable {
    /** A longer array is not kept, so that an idle thread holds little. */
    private static final int LONGEST_KEPT = 1 << 19;

    private static final ThreadLocal<ReusedBuffers> OF_THREAD = ThreadLocal.withInitial(ReusedBuffers::new);

    private final List<Buffer> buffers = new ArrayList<>();
    private int taken;

    private ReusedBuffers() {}

    public static ReusedBuffers ofThisThread() {
        return OF_THREAD.get();
    }

    @Override
    public double[] take(int length) {
        if (length > LONGEST_KEPT) {
            return new double[length];
        }
        if (taken == buffers.size()) {
            buffers.add(new Buffer());
        }
        return buffers.get(taken++).resize(length);
    }

    /** Takes back every array. */
    @Override
    public void close() {
        taken = 0;
    }
}
