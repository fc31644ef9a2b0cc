package org.steklov.harness;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A server and its workers on loopback, which can be started again on the same addresses. It may have no workers. */
final class Cluster implements AutoCloseable {
    private final List<String> addresses;
    private final Member workerSetUp;
    private final Member serverSetUp;

    private final Map<Integer, Daemon> workers = new HashMap<>();
    private @Nullable Daemon server;

    /** The options of a member's JVM, and the flags of its command. */
    record Member(String javaOptions, String... flags) {}

    Cluster(int workers, Member worker, Member server) throws IOException {
        addresses = Daemon.freeAddresses(workers);
        workerSetUp = worker;
        serverSetUp = server;
    }

    /** Every member's JVM gets the options, and each worker a heap of {@link Cases#SMALL_WORKER}. */
    Cluster(int workers, String javaOptions, String... serverFlags) throws IOException {
        this(workers, new Member(javaOptions + " -Xmx" + Cases.SMALL_WORKER), new Member(javaOptions, serverFlags));
    }

    int size() {
        return addresses.size();
    }

    private Stream<String> membership() {
        return Stream.of("--cluster", String.join(",", addresses), "--failure-seconds", "5");
    }

    /** Starts a worker if it is not running, and waits until it has joined. */
    Daemon worker(int number) throws IOException {
        Daemon worker = workers.get(number);
        if (worker == null) {
            worker = new Daemon(
                    Daemon.withOptions(workerSetUp.javaOptions()),
                    Stream.of(
                                    Stream.of("worker", "--bind", addresses.get(number)),
                                    membership(),
                                    Stream.of(workerSetUp.flags()))
                            .flatMap(flags -> flags)
                            .toArray(String[]::new));
            workers.put(number, worker);
            worker.address();
        }
        return worker;
    }

    /** Starts the server if it is not running. In a cluster it listens only once a worker is there. */
    Daemon server() throws IOException {
        if (server == null) {
            Stream<String> clustered =
                    size() == 0 ? Stream.of() : Stream.concat(membership(), Stream.of("--distribute", "always"));
            server = Daemon.serve(
                    Daemon.withOptions(serverSetUp.javaOptions()),
                    Stream.concat(Stream.of(serverSetUp.flags()), clustered).toArray(String[]::new));
        }
        return server;
    }

    /** Starts whatever is not running, in the worst order: the server listens as soon as one worker is there. */
    Daemon start() throws IOException {
        server();
        for (int number = 0; number < size(); number++) {
            worker(number);
            server().address();
        }
        return server();
    }

    void killWorker(int number) throws IOException {
        Daemon worker = workers.remove(number);
        if (worker != null) {
            worker.close();
        }
    }

    void killServer() throws IOException {
        if (server != null) {
            server.close();
            server = null;
        }
    }

    /** Sends SIGTERM to all members at once, and waits for them. */
    void terminate() throws IOException {
        List<Daemon> members = new ArrayList<>(workers.values());
        members.add(server());
        members.forEach(Daemon::terminate);
        members.forEach(Daemon::awaitExit);
        kill();
    }

    void kill() throws IOException {
        killServer();
        for (int number = 0; number < size(); number++) {
            killWorker(number);
        }
    }

    @Override
    public void close() throws IOException {
        kill();
    }
}
