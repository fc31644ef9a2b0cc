package org.steklov.output;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs the writing of files beside its caller. A failure comes out of a later call. For one calling thread. */
final class Background implements AutoCloseable {
    /** Work on files. */
    @FunctionalInterface
    interface Task {
        void run() throws IOException;
    }

    private final ExecutorService threads;
    private final Deque<CompletableFuture<?>> pending = new ArrayDeque<>();

    /** With one thread, the tasks run in their order. */
    Background(int count) {
        threads = Executors.newFixedThreadPool(count, task -> {
            Thread thread = new Thread(task, "result-files");
            thread.setDaemon(true);
            return thread;
        });
    }

    void start(Task task) {
        pending.add(CompletableFuture.runAsync(
                () -> {
                    try {
                        task.run();
                    } catch (IOException e) {
                        throw new CompletionException(e);
                    }
                },
                threads));
    }

    /** Waits until no more than so many tasks are left. An interrupt does not end that, since it would leave files half done. */
    void awaitAllBut(int most) throws IOException {
        while (!pending.isEmpty()
                && (pending.size() > most || pending.getFirst().isDone())) {
            try {
                pending.removeFirst().join();
            } catch (CompletionException e) {
                if (e.getCause() instanceof IOException cause) {
                    throw cause;
                }
                if (e.getCause() instanceof Error cause) {
                    throw cause;
                }
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
        }
    }

    /** Waits for all tasks, even after one has failed. */
    @Override
    public void close() throws IOException {
        threads.shutdown();
        CompletableFuture.allOf(pending.toArray(CompletableFuture<?>[]::new))
                .exceptionally(failure -> null)
                .join();
        try {
            awaitAllBut(0);
        } finally {
            pending.clear();
        }
    }
}
