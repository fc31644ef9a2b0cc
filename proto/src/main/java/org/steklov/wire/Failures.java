package org.steklov.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import java.util.List;
import org.steklov.Position;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.Text;
import org.steklov.v1.Failure;

/** Failures as gRPC statuses with a typed detail, and back. */
public final class Failures {
    /** The metadata that carries a bearer token. */
    public static final Metadata.Key<String> AUTHORIZATION =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

    /** A status travels in headers, three times over, and clients allow those 8 KiB. */
    private static final int LONGEST_MESSAGE = 1000;

    private static final int LONGEST_KEY = 200;

    private static final String CALLERS_TIMEOUT = "timed out: the solve took longer than the timeout";

    private Failures() {}

    /** Whether a call ended at the deadline that its caller set. */
    public static boolean isCallersTimeout(SteklovException error) {
        return CALLERS_TIMEOUT.equals(error.getMessage());
    }

    public static Failure encode(SteklovException error) {
        Failure.Builder failure = Failure.newBuilder()
                .setKind(Failure.Kind.valueOf(error.kind().name()))
                .setKey(shortened(error.key(), LONGEST_KEY))
                .setMessage(shortened(String.valueOf(error.getMessage()), LONGEST_MESSAGE));
        error.position().map(Failures::encode).ifPresent(failure::setPosition);
        return failure.build();
    }

    static org.steklov.v1.Position encode(Position position) {
        return org.steklov.v1.Position.newBuilder()
                .setLine(position.line())
                .setColumn(position.column())
                .build();
    }

    private static String shortened(String text, int mostBytes) {
        byte[] bytes = text.getBytes(UTF_8);
        return new String(bytes, 0, Math.min(bytes.length, mostBytes), UTF_8);
    }

    public static SteklovException decode(Failure failure) {
        Kind kind = failure.getKind() == Failure.Kind.UNRECOGNIZED
                ? Kind.UNAVAILABLE
                : Kind.valueOf(failure.getKind().name());
        SteklovException error = new SteklovException(kind, failure.getKey(), failure.getMessage());
        var position = failure.getPosition();
        return failure.hasPosition() ? error.at(new Position(position.getLine(), position.getColumn())) : error;
    }

    public static Status.Code code(Kind kind) {
        return switch (kind) {
            case BAD_INPUT -> Status.Code.INVALID_ARGUMENT;
            case NO_CONVERGENCE -> Status.Code.FAILED_PRECONDITION;
            case OVER_LIMIT, BUSY -> Status.Code.RESOURCE_EXHAUSTED;
            case TIMED_OUT -> Status.Code.DEADLINE_EXCEEDED;
            case CANCELLED -> Status.Code.CANCELLED;
            case UNAVAILABLE -> Status.Code.UNAVAILABLE;
            case UNAUTHENTICATED -> Status.Code.UNAUTHENTICATED;
            case NOT_FOUND -> Status.Code.NOT_FOUND;
            case INTERNAL -> Status.Code.INTERNAL;
        };
    }

    public static StatusRuntimeException toStatus(SteklovException error) {
        Failure failure = encode(error);
        return StatusProto.toStatusRuntimeException(com.google.rpc.Status.newBuilder()
                .setCode(code(error.kind()).value())
                .setMessage(inWords(failure))
                .addDetails(Any.pack(failure))
                .build());
    }

    /** For a client that does not read the details. */
    private static String inWords(Failure failure) {
        var position = failure.getPosition();
        String place =
                failure.hasPosition() ? "line " + position.getLine() + ", column " + position.getColumn() + ": " : "";
        return place + (failure.getKey().isEmpty() ? "" : failure.getKey() + ": ") + failure.getMessage();
    }

    /** The failure in a call's error; one without details came from the transport to {@code server}. */
    public static SteklovException fromStatus(Throwable error, String server) {
        com.google.rpc.Status details = StatusProto.fromThrowable(error);
        for (Any detail : details == null ? List.<Any>of() : details.getDetailsList()) {
            try {
                if (detail.is(Failure.class)) {
                    return decode(detail.unpack(Failure.class));
                }
            } catch (InvalidProtocolBufferException e) {
                return new SteklovException(Kind.UNAVAILABLE, "the answer of " + server + " is damaged");
            }
        }
        Status status = Status.fromThrowable(error);
        String cause = Text.printable(
                status.getCause() == null
                        ? String.valueOf(status.getDescription())
                        : String.valueOf(status.getCause().getMessage()));
        return switch (status.getCode()) {
            case DEADLINE_EXCEEDED -> new SteklovException(Kind.TIMED_OUT, CALLERS_TIMEOUT);
            case CANCELLED ->
                new SteklovException(Kind.CANCELLED, "the call to " + server + " was cancelled: " + cause);
            case RESOURCE_EXHAUSTED -> new SteklovException(Kind.OVER_LIMIT, "a message is over the limit: " + cause);
            default ->
                new SteklovException(
                        Kind.UNAVAILABLE,
                        "cannot reach " + server + ": " + cause
                                + "; is 'steklov serve' running there, and do both ends agree on TLS?");
        };
    }
}
