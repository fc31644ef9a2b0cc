package org.steklov.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.solver.host.Shortage;
import org.steklov.solver.team.Lost;

/** Why a worker cannot go on with a team's solve: it has {@link Lost} another, or has met a {@link SteklovException}. */
record Alarm(long team, RuntimeException cause) {
    private static final String SEPARATOR = "\0";
    private static final int FIELDS = 4;

    /** Stands in the place of a failure's kind. */
    private static final String LOST = "lost";

    static Alarm decode(byte[] bytes) {
        String[] fields = new String(bytes, UTF_8).split(SEPARATOR, FIELDS);
        return new Alarm(
                Long.parseLong(fields[0]),
                fields[1].equals(LOST)
                        ? new Lost(fields[3])
                        : new SteklovException(Kind.valueOf(fields[1]), fields[2], fields[3]));
    }

    byte[] encode() {
        String kindAndKey = cause instanceof SteklovException failure
                ? failure.kind().name() + SEPARATOR + failure.key()
                : LOST + SEPARATOR;
        return String.join(SEPARATOR, Long.toString(team), kindAndKey, String.valueOf(cause.getMessage()))
                .getBytes(UTF_8);
    }

    /** A worker's memory may be freed, or its load shared with one that was away while the team was {@code crowded}. */
    RuntimeException asFailure(boolean crowded) {
        if (!(cause instanceof SteklovException failure)) {
            return cause;
        }
        Kind kind = failure.kind();
        boolean mayPass = kind == Kind.BUSY || kind == Kind.UNAVAILABLE || (kind == Kind.OVER_LIMIT && crowded);
        return mayPass ? new Shortage("the workers: " + failure.getMessage(), failure) : failure;
    }
}
