package org.steklov;

/** Polled by long loops, from any thread. */
@FunctionalInterface
public interface Cancellation {
    Cancellation NEVER = () -> {};

    /** Throws a {@link SteklovException} if the work is no longer wanted. */
    void check();
}
