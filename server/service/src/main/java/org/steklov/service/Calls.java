package org.steklov.service;

import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.Text;
import org.steklov.v1.SolveRequest;

/** Lets a bounded number of calls in, and gives each a thread, so that gRPC's own never block. */
final class Calls implements AutoCloseable {
    /** Watching and fetching hold a thread, but no solver's memory. */
    private static final int MOST_LIGHT_CALLS = 256;
    /** Requests, while they arrive and wait, may fill this share of the memory. */
    private static final int UPLOAD_SHARE = 6;

    private final Engine engine;
    private final Runnable afterEach;
    private final Semaphore heavy;
    private final Semaphore light = new Semaphore(MOST_LIGHT_CALLS);
    private final AtomicLong uploaded = new AtomicLong();
    private final ExecutorService threads = Executors.newCachedThreadPool(Engine.threads("request"));
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, Engine.threads("timer"));

    /** {@code afterEach} runs when a call has been answered. */
    Calls(Engine engine, Runnable afterEach) {
        this.engine = engine;
        this.afterEach = afterEach;
        heavy = new Semaphore(engine.admission.mostRequests());
        timer.setRemoveOnCancelPolicy(true);
    }

    private <T> Reply<T> reply(StreamObserver<T> out) {
        return new Reply<>(out, new Stop(engine.settings.longestSolve()), engine.settings.longestStall());
    }

    /** Answers a call that brings no problem. */
    <T> void answer(StreamObserver<T> out, Consumer<Reply<T>> handler) {
        Reply<T> reply = reply(out);
        if (light.tryAcquire()) {
            run(reply, () -> handler.accept(reply), light::release);
        } else {
            reply.fail(Admission.busy());
        }
    }

    /** Answers a call once its problem has arrived. The handler may empty the list. */
    <T> StreamObserver<SolveRequest> receive(StreamObserver<T> out, BiConsumer<List<SolveRequest>, Reply<T>> handler) {
        return new Upload<>(reply(out), handler);
    }

    private void run(Reply<?> reply, Runnable handler, Runnable release) {
        threads.execute(() -> {
            SteklovException failure = null;
            try {
                handler.run();
            } catch (RuntimeException | Error e) {
                failure = engine.explain(e);
            }
            // Before the client hears, so that its next call finds the place free.
            release.run();
            if (failure == null) {
                reply.complete();
            } else {
                reply.fail(failure);
            }
            afterEach.run();
        });
    }

    private final class Upload<T> implements StreamObserver<SolveRequest> {
        /** What a message costs besides its content. */
        private static final int OVERHEAD = 200;

        private final Reply<T> reply;
        private final BiConsumer<List<SolveRequest>, Reply<T>> handler;
        private final List<SolveRequest> requests = new ArrayList<>();
        private @Nullable ScheduledFuture<?> stall;
        private long bytes;
        private boolean arriving;

        Upload(Reply<T> reply, BiConsumer<List<SolveRequest>, Reply<T>> handler) {
            this.reply = reply;
            this.handler = handler;
            arriving = heavy.tryAcquire();
            if (arriving) {
                expectMore();
            } else {
                reply.fail(Admission.busy());
            }
        }

        private synchronized void expectMore() {
            stopWaiting();
            long seconds = engine.settings.longestStall().toSeconds();
            stall = timer.schedule(
                    () -> refuse(new SteklovException(
                            Kind.TIMED_OUT,
                            "timed out: the request stalled for " + seconds
                                    + " s; close the stream after its last message")),
                    seconds,
                    TimeUnit.SECONDS);
        }

        private void stopWaiting() {
            if (stall != null) {
                stall.cancel(false);
            }
        }

        @Override
        public synchronized void onNext(SolveRequest request) {
            if (!arriving) {
                return;
            }
            // Small integers take four bytes here, though only one on the wire.
            long size = OVERHEAD + (long) request.getSerializedSize() * (request.hasGmshChunk() ? 1 : 4);
            long most = engine.settings.memoryBytes() / UPLOAD_SHARE;
            bytes += size;
            requests.add(request);
            if (uploaded.addAndGet(size) <= most) {
                expectMore();
            } else {
                refuse(
                        bytes > most
                                ? new SteklovException(
                                        Kind.OVER_LIMIT,
                                        "mesh",
                                        "the mesh is over this heap's limit of " + Text.bytes((double) most)
                                                + " a request")
                                : Admission.busy());
            }
        }

        private synchronized void refuse(SteklovException error) {
            if (arriving) {
                arriving = false;
                stopWaiting();
                release();
                reply.fail(error);
            }
        }

        private void release() {
            requests.clear();
            uploaded.addAndGet(-bytes);
            heavy.release();
        }

        @Override
        public void onError(Throwable cause) {
            reply.stop().because(Kind.CANCELLED, "the client has gone");
            refuse(new SteklovException(Kind.CANCELLED, "the client has gone"));
        }

        @Override
        public synchronized void onCompleted() {
            if (arriving) {
                arriving = false;
                stopWaiting();
                run(reply, () -> handler.accept(requests, reply), this::release);
            }
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
        timer.shutdownNow();
    }
}
