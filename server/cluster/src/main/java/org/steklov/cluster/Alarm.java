package org.steklov.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.solver.host.Shortage;
import org.steklov.solver.team.Lost;

/** Why a worker cannot go on with a team's solve. {@link Kind#NOT_FOUND} means that it has lost another. */
record Alarm(long team, Kind kind, String key, String message) {
    private static final String SEPARATOR = "\0";
    private static final int FIELDS = 4;

    static Alarm of(long team, SteklovException failure) {
        return new Alarm(team, failure.kind(), failure.key(), String.valueOf(failure.getMessage()));
    }

    static Alarm decode(byte[] bytes) {
        String[] fields = new String(bytes, UTF_8).split(SEPARATOR, FIELDS);
        return new Alarm(Long.parseLong(fields[0]), Kind.valueOf(fields[1]), fields[2], fields[3]);
    }

    byte[] encode() {
        return String.join(SEPARATOR, Long.toString(team), kind.name(), key, message)
                .getBytes(UTF_8);
    }

    /** A worker's memory may be freed, or its load shared with one that was away while the team was {@code crowded}. */
    RuntimeException asFailure(boolean crowded) {
        if (kind == Kind.NOT_FOUND) {
            return new Lost(message);
        }
        SteklovException failure = new SteklovException(kind, key, message);
        boolean mayPass = kind == Kind.BUSY || kind == Kind.UNAVAILABLE || (kind == Kind.OVER_LIMIT && crowded);
        return mayPass ? new Shortage("the workers: " + message, failure) : failure;
    }
}
