package org.steklov.solver.team;

import java.io.Serializable;
import java.util.List;

/**
 * One object on each member of a {@link Team}. All members do as they are told in the same order, so they may talk to one another
 * meanwhile. What needs no answer may be put off until something does.
 *
 * <p>An action or a question is copied to the members at once, with all that it captures, and its answers are copied back. So it must
 * capture only what is serializable, which {@code this} seldom is. Another {@code Each} arrives as the member's own, to be read by {@link
 * #here}. In a team of one nothing is copied, so neither side may change what it has been given.
 */
public interface Each<T> extends Serializable {
    /** Something that every member does with its object. */
    @FunctionalInterface
    interface Action<T> extends Serializable {
        void on(T own);
    }

    /** Something that every member makes of its object. */
    @FunctionalInterface
    interface Question<T, R> extends Serializable {
        R of(T own);
    }

    /** This member's object. Only an action or a question may call this. */
    T here();

    void run(Action<T> action);

    /** The answers, by rank. */
    <R> List<R> ask(Question<T, R> question);

    /** For a question on whose answer the members have agreed among themselves. */
    default <R> R askAgreed(Question<T, R> question) {
        return ask(question).get(0);
    }

    default boolean any(Question<T, Boolean> question) {
        return ask(question).contains(true);
    }

    default boolean all(Question<T, Boolean> question) {
        return !ask(question).contains(false);
    }

    /** As {@link #ask}, for whole fields, whose traffic is counted apart. */
    <R> List<R> fetch(Question<T, R> question);

    /** Has each member keep what it makes, until the leader has no more use for it. */
    default <R> Each<R> map(Question<T, R> maker) {
        return allocate(0, maker);
    }

    /** Likewise for what takes so many bytes in all, and may be made again and again. */
    <R> Each<R> allocate(long bytes, Question<T, R> maker);

    /** Tells that the leader will not use it again, so that the members have its memory back at once. */
    void drop();
}
