package org.steklov;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A failure that Steklov can explain. Its message is written for the user. */
public final class SteklovException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What went wrong, as far as a caller would act on it. */
    public enum Kind {
        BAD_INPUT,
        NO_CONVERGENCE,
        /** Too large, whenever it is tried. */
        OVER_LIMIT,
        /** Worth trying again later. */
        BUSY,
        TIMED_OUT,
        CANCELLED,
        UNAVAILABLE,
        UNAUTHENTICATED,
        NOT_FOUND,
        /** A bug, as a server reports it. */
        INTERNAL
    }

    private final Kind kind;
    private final String key;
    private final @Nullable Fault fault;
    private final @Nullable Position position;

    public SteklovException(Kind kind, String key, String message) {
        this(kind, key, message, null, null);
    }

    private SteklovException(
            Kind kind, String key, String message, @Nullable Fault fault, @Nullable Position position) {
        super(message);
        this.kind = kind;
        this.key = key;
        this.fault = fault;
        this.position = position;
    }

    public SteklovException(Kind kind, String message) {
        this(kind, "", message);
    }

    public static SteklovException badInput(String key, String message) {
        return new SteklovException(Kind.BAD_INPUT, key, message);
    }

    /** Of an expression; the message gains a caret under the fault. */
    public static SteklovException badInput(String key, String message, Fault fault) {
        return new SteklovException(
                Kind.BAD_INPUT, key, message + Text.caret(fault.expression(), fault.offset()), fault, null);
    }

    public static SteklovException noConvergence(String message) {
        return new SteklovException(Kind.NO_CONVERGENCE, message);
    }

    public Kind kind() {
        return kind;
    }

    /** The dotted problem-file key at fault, such as {@code species.u.source}, or empty. */
    public String key() {
        return key;
    }

    /** Where in the key's expression the cause is. */
    public Optional<Fault> fault() {
        return Optional.ofNullable(fault);
    }

    /** Where in the problem file's text the cause is. */
    public Optional<Position> position() {
        return Optional.ofNullable(position);
    }

    /** The same failure, with a position. */
    public SteklovException at(Position place) {
        return new SteklovException(kind, key, String.valueOf(getMessage()), fault, place);
    }

    /** The same failure, with a further clause in its message. */
    public SteklovException adding(String clause) {
        return new SteklovException(kind, key, getMessage() + "; " + clause, fault, position);
    }

    /** With the key, which the message leaves out so that a caller can put a file's line before it. */
    @Override
    @SuppressWarnings("OverrideThrowableToString") // The released message must stay without it.
    public String toString() {
        return key.isEmpty() ? super.toString() : getClass().getName() + ": " + key + ": " + getMessage();
    }
}
