package org.steklov.service;

import io.grpc.Context;
import io.grpc.Deadline;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.steklov.Text;
import org.steklov.wire.Peers;

/** One log line and one count for each call, however it ends. The line holds no header from outside, and so no token. */
final class RequestLog extends ServerStreamTracer.Factory {
    private static final Logger LOG = Logger.getLogger(RequestLog.class.getName());
    private static final String OURS = "steklov.v1.Steklov/";
    private static final Status TIMEOUT = Status.DEADLINE_EXCEEDED.withDescription("the client's deadline passed");

    /** The server's copy of a deadline is later than the client's, by the call's set-up and by rounding on the wire. */
    private static final double LAG_SECONDS = 0.5;

    private static final double ROUNDING = 0.01;

    private final Metrics metrics;

    RequestLog(Metrics metrics) {
        this.metrics = metrics;
    }

    /** A client whose deadline passes sends the same reset as one that cancels. Only the moment tells them apart. */
    private static boolean isTimeout(Status closing, @Nullable Deadline deadline, double seconds) {
        if (closing.getCode() != Status.Code.CANCELLED || deadline == null) {
            return false;
        }
        double left = (double) deadline.timeRemaining(TimeUnit.NANOSECONDS) * 1e-9;
        return left <= Math.min(LAG_SECONDS, seconds) + ROUNDING * seconds;
    }

    @Override
    public ServerStreamTracer newServerStreamTracer(String fullMethodName, Metadata headers) {
        long started = System.nanoTime();
        String relayedFor = headers.get(Peers.RELAYED_FOR);
        return new ServerStreamTracer() {
            private volatile @Nullable String peer;
            private volatile @Nullable Deadline deadline;

            @Override
            public void serverCallStarted(ServerCallInfo<?, ?> call) {
                deadline = Context.current().getDeadline();
                SocketAddress remote = call.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR);
                peer = remote instanceof InetSocketAddress ? Peers.name(remote) : String.valueOf(relayedFor);
            }

            @Override
            public void streamClosed(Status closing) {
                // A call to an unknown method never starts, so a client cannot invent labels.
                if (peer != null && fullMethodName.startsWith(OURS)) {
                    String method = fullMethodName.substring(OURS.length());
                    double seconds = (double) (System.nanoTime() - started) * 1e-9;
                    Status status = isTimeout(closing, deadline, seconds) ? TIMEOUT : closing;
                    metrics.record(method, status.getCode(), seconds);
                    String why = status.isOk() ? "" : " error=" + Text.quote(String.valueOf(status.getDescription()));
                    LOG.info(Text.format(
                            "method=%s peer=%s code=%s seconds=%.3f%s", method, peer, status.getCode(), seconds, why));
                }
            }
        };
    }
}
