package org.steklov.service;

import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.function.Consumer;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.wire.Failures;

/**
 * The answering half of a call. One thread sends, and any may end it; what comes after the end is dropped. A message is
 * sent only when the transport has room, so a client that stops reading holds no more than a chunk or two.
 */
final class Reply<T> {
    private final ServerCallStreamObserver<T> out;
    private final String owner = Tokens.owner();
    private final Stop stop;
    private final Duration longestStall;
    private final Consumer<Reply<T>> whenEnded;
    private final Object readiness = new Object();
    private boolean ended;

    /** To be made on gRPC's thread, before the handler returns. */
    Reply(StreamObserver<T> observer, Stop stop, Duration longestStall, Consumer<Reply<T>> whenEnded) {
        out = (ServerCallStreamObserver<T>) observer;
        this.stop = stop;
        this.longestStall = longestStall;
        this.whenEnded = whenEnded;
        out.setOnCancelHandler(() -> stop.because(Kind.CANCELLED, "the client has gone"));
        out.setOnReadyHandler(() -> {
            synchronized (readiness) {
                readiness.notifyAll();
            }
        });
    }

    /** Who made the call; see {@link Tokens#owner}. */
    String owner() {
        return owner;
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
        sendNow(message);
    }

    /** Sends a message that may as well be dropped. */
    void offer(T message) {
        if (out.isReady()) {
            sendNow(message);
        }
    }

    /** Sends without waiting for room, as suits the only message of a call. */
    synchronized void sendNow(T message) {
        if (!ended) {
            out.onNext(message);
        }
    }

    void complete() {
        end(out::onCompleted);
    }

    void fail(SteklovException error) {
        end(() -> out.onError(Failures.toStatus(error)));
    }

    private synchronized void end(Runnable ending) {
        if (!ended) {
            ended = true;
            whenEnded.accept(this);
            ending.run();
        }
    }
}
