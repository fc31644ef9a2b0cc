package org.steklov.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.StatusRuntimeException;
import io.grpc.health.v1.HealthGrpc;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.steklov.SteklovException;
import org.steklov.util.Hashing;
import org.steklov.wire.Failures;

/** Bearer tokens. Only their digests are kept, and those are compared in constant time. */
public final class Tokens implements ServerInterceptor {
    private static final Context.Key<String> OWNER = Context.keyWithDefault("owner", "");
    private static final String SCHEME = "Bearer ";

    private final List<byte[]> digests;

    public Tokens(List<String> tokens) {
        digests = tokens.stream().map(Tokens::digest).toList();
    }

    /** Who makes the current call: a digest of their token, or empty on a server without tokens. */
    static String owner() {
        return OWNER.get();
    }

    private static byte[] digest(String token) {
        return Hashing.sha256().digest(("steklov token " + token).getBytes(UTF_8));
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        if (HealthGrpc.SERVICE_NAME.equals(call.getMethodDescriptor().getServiceName())) {
            return next.startCall(call, headers);
        }
        String header = Objects.toString(headers.get(Failures.AUTHORIZATION), "");
        byte[] given = digest(
                header.regionMatches(true, 0, SCHEME, 0, SCHEME.length()) ? header.substring(SCHEME.length()) : "");
        boolean known = false;
        for (byte[] digest : digests) {
            known |= MessageDigest.isEqual(digest, given);
        }
        if (known) {
            return Contexts.interceptCall(
                    Context.current().withValue(OWNER, HexFormat.of().formatHex(given)), call, headers, next);
        }
        StatusRuntimeException refusal = Failures.toStatus(new SteklovException(
                SteklovException.Kind.UNAUTHENTICATED, "refused: this server needs a valid token; set STEKLOV_TOKEN"));
        call.close(refusal.getStatus(), requireNonNull(refusal.getTrailers()));
        return new ServerCall.Listener<>() {};
    }
}
