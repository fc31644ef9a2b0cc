package org.steklov.service;

import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.steklov.Text;

/** One log line and one count for each call, however it ends. The line holds no header, and so no token. */
final class RequestLog extends ServerStreamTracer.Factory {
    private static final Logger LOG = Logger.getLogger(RequestLog.class.getName());
    private static final String OURS = "steklov.v1.Steklov/";

    private final Metrics metrics;

    RequestLog(Metrics metrics) {
        this.metrics = metrics;
    }

    @Override
    public ServerStreamTracer newServerStreamTracer(String fullMethodName, Metadata headers) {
        long started = System.nanoTime();
        return new ServerStreamTracer() {
            private volatile @Nullable String peer;

            @Override
            public void serverCallStarted(ServerCallInfo<?, ?> call) {
                peer = String.valueOf(call.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR))
                        .replaceFirst(".*/", "");
            }

            @Override
            public void streamClosed(Status status) {
                // A call to an unknown method never starts, so a client cannot invent labels.
                if (peer != null && fullMethodName.startsWith(OURS)) {
                    String method = fullMethodName.substring(OURS.length());
                    double seconds = (double) (System.nanoTime() - started) * 1e-9;
                    metrics.record(method, status.getCode(), seconds);
                    String why = status.isOk() ? "" : " error=" + Text.quote(String.valueOf(status.getDescription()));
                    LOG.info(Text.format(
                            "method=%s peer=%s code=%s seconds=%.3f%s", method, peer, status.getCode(), seconds, why));
                }
            }
        };
    }
}
