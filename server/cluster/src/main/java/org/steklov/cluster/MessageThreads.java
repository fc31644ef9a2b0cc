package org.steklov.cluster;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Threads for sending large messages. Ignite keeps two buffers for each thread that has marshalled one, together three
 * to four times its size, for as long as the thread lives. So these pools reuse an idle thread before they start
 * another, which Ignite's own do not, and let it end soon. The buffers then follow the messages under way.
 */
final class MessageThreads {
    private static final long IDLE_SECONDS = 2;

    private MessageThreads() {}

    static ExecutorService pool(String name) {
        return new ThreadPoolExecutor(
                0, Integer.MAX_VALUE, IDLE_SECONDS, TimeUnit.SECONDS, new SynchronousQueue<>(), task -> {
                    Thread thread = new Thread(task, name);
                    thread.setDaemon(true);
                    return thread;
                });
    }
}
