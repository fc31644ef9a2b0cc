package org.steklov.service;

import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.wire.Failures;

/**
 * The answering half of a call, for the one thread that works on it. A message is sent only when the transport has
 * room, so a client that stops reading holds no more than a chunk or two.
 */
final class Reply<T> {
    private final ServerCallStreamObserver<T> out;
    private final Stop stop;
    private final Duration longestStall;
    private final Object readiness = new Object();

    /** To be made on gRPC's thread, before the handler returns. */
    Reply(StreamObserver<T> observer, Stop stop, Duration longestStall) {
        out = (ServerCallStreamObserver<T>) observer;
        this.stop = stop;
        this.longestStall = longestStall;
        out.setOnCancelHandler(() -> stop.because(Kind.CANCELLED, "the client has gone"));
        out.setOnReadyHandler(() -> {
            synchronized (readiness) {
                readiness.notifyAll();
            }
        });
    }

    Stop stop() {
        return stop;
    }

    void send(T message) {
        long since = System.nanoTime();
        synchronized (readiness) {
            while (!out.isReady()) {
                if (System.nanoTime() - since > longestStall.toNanos()) {
                    stop.because(
                            Kind.TIMED_OUT,
                            "timed out: the client read nothing for " + longestStall.toSeconds() + " s");
                }
                stop.pause(readiness);
            }
        }
        out.onNext(message);
    }

    /** Sends a message that may as well be dropped. */
    void offer(T message) {
        if (out.isReady()) {
            out.onNext(message);
        }
    }

    /** Sends the only message of a call. */
    void only(T message) {
        out.onNext(message);
    }

    void complete() {
        out.onCompleted();
    }

    void fail(SteklovException error) {
        out.onError(Failures.toStatus(error));
    }
}
