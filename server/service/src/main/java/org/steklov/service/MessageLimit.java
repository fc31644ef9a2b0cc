package org.steklov.service;

import static java.util.Objects.requireNonNull;

import io.grpc.BindableService;
import io.grpc.Context;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.KnownLength;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongConsumer;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.Text;
import org.steklov.v1.SteklovGrpc;
import org.steklov.wire.Failures;

/**
 * Bounds each message while it arrives. It stands in for gRPC's own limit, which resets the stream and so cannot say
 * what to do. A tracer counts the bytes as the transport reads them, and an interceptor ends the call.
 */
final class MessageLimit extends ServerStreamTracer.Factory implements ServerInterceptor {
    /** A message is parsed on the transport's thread, which a larger one would keep from other calls for too long. */
    private static final int LARGEST_UPLOAD = 64_000_000;

    /** Other calls carry no more than a job's id or a service's name. */
    private static final int LARGEST_OTHER = 64_000;

    private static final Set<String> UPLOADS = Set.of(
            SteklovGrpc.getSolveMethod().getFullMethodName(),
            SteklovGrpc.getCheckMethod().getFullMethodName(),
            SteklovGrpc.getSubmitMethod().getFullMethodName());

    private static final Context.Key<Counter> COUNTER = Context.key("message bytes");

    private final Quota uploads;

    MessageLimit(Quota uploads) {
        this.uploads = uploads;
    }

    ServerServiceDefinition guard(BindableService service) {
        return ServerInterceptors.intercept(ServerInterceptors.useInputStreamMessages(service.bindService()), this);
    }

    private static final class Counter extends ServerStreamTracer {
        volatile LongConsumer listener = bytes -> {};

        @Override
        public Context filterContext(Context context) {
            return context.withValue(COUNTER, this);
        }

        @Override
        public void inboundWireSize(long bytes) {
            listener.accept(bytes);
        }
    }

    @Override
    public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
        return new Counter();
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        ServerCall<Q, R> closable = new ClosedOnce<>(call);
        Guard<Q> guard = new Guard<>(closable, next.startCall(closable, headers));
        requireNonNull(COUNTER.get()).listener = guard::arrived;
        return guard;
    }

    /** The service may still try to end a call that was ended here. */
    private static final class ClosedOnce<Q, R> extends SimpleForwardingServerCall<Q, R> {
        private final AtomicBoolean closed = new AtomicBoolean();

        ClosedOnce(ServerCall<Q, R> call) {
            super(call);
        }

        @Override
        public void close(Status status, Metadata trailers) {
            if (!closed.getAndSet(true)) {
                super.close(status, trailers);
            }
        }
    }

    /** One call's count. The server's executor is direct, so only the transport's thread comes here. */
    private final class Guard<Q> extends SimpleForwardingServerCallListener<Q> {
        private final ServerCall<Q, ?> call;
        private final String owner = Tokens.owner();
        private final boolean upload;
        private final int largest;
        private long bytes;
        private boolean ended;

        Guard(ServerCall<Q, ?> call, ServerCall.Listener<Q> service) {
            super(service);
            this.call = call;
            upload = UPLOADS.contains(call.getMethodDescriptor().getFullMethodName());
            largest = upload ? (int) Math.min(LARGEST_UPLOAD, uploads.most()) : LARGEST_OTHER;
        }

        void arrived(long more) {
            if (ended) {
                return;
            }
            if (bytes + more > largest) {
                refuse(tooLarge());
            } else if (upload && !uploads.tryTake(owner, more)) {
                refuse(Admission.busy());
            } else {
                bytes += more;
            }
        }

        @Override
        @SuppressWarnings("unchecked") // Every service that is guarded takes its messages as streams.
        public void onMessage(Q message) {
            release();
            if (ended) {
                return;
            }
            if (message instanceof KnownLength) {
                super.onMessage(message);
                return;
            }
            // It is compressed, so the count has not seen its size.
            try {
                byte[] content = ((InputStream) message).readNBytes(largest + 1);
                if (content.length > largest) {
                    refuse(tooLarge());
                } else {
                    super.onMessage((Q) new ByteArrayInputStream(content));
                }
            } catch (IOException e) {
                refuse(SteklovException.badInput("", "a compressed message is damaged"));
            }
        }

        private SteklovException tooLarge() {
            return new SteklovException(
                    Kind.OVER_LIMIT,
                    "a message is over this server's limit of " + Text.bytes(largest)
                            + (upload
                                    ? "; send the mesh after the Start, in chunks of about 1 MB, as gmsh_chunk or arrays_chunk"
                                    : ""));
        }

        private void refuse(SteklovException error) {
            StatusRuntimeException status = Failures.toStatus(error);
            call.close(status.getStatus(), requireNonNull(status.getTrailers()));
            onCancel();
        }

        @Override
        public void onHalfClose() {
            if (!ended) {
                super.onHalfClose();
            }
        }

        @Override
        public void onCancel() {
            end(super::onCancel);
        }

        @Override
        public void onComplete() {
            end(super::onComplete);
        }

        private void end(Runnable tellService) {
            release();
            if (!ended) {
                ended = true;
                tellService.run();
            }
        }

        private void release() {
            if (upload) {
                uploads.giveBack(owner, bytes);
            }
            bytes = 0;
        }
    }
}
