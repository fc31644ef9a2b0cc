package org.steklov.solver.work;

/** A buffer for each thread. One that has grown large is not kept, so an idle thread holds little. */
public final class Scratch {

    /** Eight megabytes. */
    private static final int LARGEST_KEPT = 1 << 20;

    private final ThreadLocal<Buffer> buffers = ThreadLocal.withInitial(Buffer::new);

    public Buffer take() {
        return buffers.get();
    }

    public void release(Buffer buffer) {
        if (buffer.capacity() > LARGEST_KEPT) {
            buffers.remove();
        }
    }
}
