package org.steklov;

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

    public SteklovException(Kind kind, String key, String message) {
        super(message);
        this.kind = kind;
        this.key = key;
    }

    public SteklovException(Kind kind, String message) {
        this(kind, "", message);
    }

    public static SteklovException badInput(String key, String message) {
        return new SteklovException(Kind.BAD_INPUT, key, message);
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

    /** The same failure, with a further clause in its message. */
    public SteklovException adding(String clause) {
        return new SteklovException(kind, key, getMessage() + "; " + clause);
    }

    /** With the key, which the message leaves out so that a caller can put a file's line before it. */
    @Override
    @SuppressWarnings("OverrideThrowableToString") // The released message must stay without it.
    public String toString() {
        return key.isEmpty() ? super.toString() : getClass().getName() + ": " + key + ": " + getMessage();
    }
}
