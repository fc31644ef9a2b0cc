package org.steklov.result;

/** Sees a solve as it goes. Calls come one at a time; an exception from one ends the solve. */
public interface Observer {
    Observer NONE = new Observer() {};

    /** Whether {@link #grid} and {@link #frame} are wanted. */
    default boolean wantsFields() {
        return false;
    }

    default void progress(Progress progress) {}

    /** Comes once, before any frame. */
    default void grid(Grid grid) {}

    default void frame(Frame frame) {}
}
