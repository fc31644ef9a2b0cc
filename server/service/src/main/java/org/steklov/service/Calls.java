package org.steklov.service;

import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.steklov.SteklovException;
import org.steklov.v1.SolveRequest;

/** Lets a bounded number of calls in, and gives each a thread, so that gRPC's own never block. */
final class Calls implements AutoCloseable {
    /** Watching and fetching hold a thread, but no solver's memory. */
    private static final int MOST_LIGHT_CALLS = 256;

    /** Requests, while they arrive and wait, may fill one part in this many of the memory. */
    private static final int UPLOAD_SHARE = 6;

    /** What each token can have, whatever the others hold. */
    private static final int OWN_CALLS = 8;

    private static final int OWN_UPLOAD_BYTES = 8_000_000;

    private final Engine engine;
    private final Runnable afterEach;
    private final Quota heavy;
    private final Quota light = new Quota(MOST_LIGHT_CALLS, OWN_CALLS);
    private final Quota uploads;
    private final Set<Reply<?>> open = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool(Engine.threads("request"));
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, Engine.threads("timer"));

    /** {@code afterEach} runs when a call has been answered. */
    Calls(Engine engine, Runnable afterEach) {
        this.engine = engine;
        this.afterEach = afterEach;
        heavy = new Quota(engine.admission.mostRequests(), OWN_CALLS);
        uploads = new Quota(engine.settings.memoryBytes() / UPLOAD_SHARE, OWN_UPLOAD_BYTES);
        timer.setRemoveOnCancelPolicy(true);
    }

    /** The bytes of the requests that are arriving or waiting. */
    Quota uploads() {
        return uploads;
    }

    private <T> Reply<T> reply(StreamObserver<T> out, Stop stop) {
        Reply<T> reply = new Reply<>(out, stop, engine.settings.longestStall(), open::remove);
        open.add(reply);
        return reply;
    }

    /** Answers a call that brings no problem. It solves nothing, so the limit on a solve's time is not for it. */
    <T> void answer(StreamObserver<T> out, Consumer<Reply<T>> handler) {
        Reply<T> reply = reply(out, Stop.untimed());
        run(light, reply, () -> handler.accept(reply), () -> {});
    }

    /** Answers a call once its problem has arrived. The handler may empty the list. */
    <T> StreamObserver<SolveRequest> receive(StreamObserver<T> out, BiConsumer<List<SolveRequest>, Reply<T>> handler) {
        Reply<T> reply = reply(out, new Stop(engine.settings.longestSolve()));
        return new Upload(
                reply,
                uploads,
                timer,
                engine.settings.longestStall(),
                upload -> run(heavy, reply, () -> handler.accept(upload.requests(), reply), upload::release));
    }

    private void run(Quota places, Reply<?> reply, Runnable handler, Runnable release) {
        if (!places.tryTake(reply.owner(), 1)) {
            release.run();
            reply.fail(Admission.busy());
            return;
        }
        threads.execute(() -> {
            SteklovException failure = null;
            try {
                handler.run();
            } catch (RuntimeException | Error e) {
                failure = engine.explain(e);
            }
            // Before the client hears, so that its next call finds the place free.
            release.run();
            places.giveBack(reply.owner(), 1);
            if (failure == null) {
                reply.complete();
            } else {
                reply.fail(failure);
            }
            afterEach.run();
        });
    }

    /** Ends every open call now, and then its work. */
    void cutOff(SteklovException reason) {
        for (Reply<?> reply : open) {
            reply.fail(reason);
            reply.stop().because(reason);
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
        timer.shutdownNow();
    }
}
