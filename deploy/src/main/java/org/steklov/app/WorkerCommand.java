package org.steklov.app;

import java.io.IOException;
import java.net.ServerSocket;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.steklov.SteklovException;
import org.steklov.cli.Terminal;
import org.steklov.cluster.Worker;
import org.steklov.util.Address;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code steklov worker}. */
@Command(name = "worker", description = "Hold subdomains for the servers of a cluster.")
final class WorkerCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--bind",
            paramLabel = "HOST:PORT",
            description = "This worker's own address (default: ${DEFAULT-VALUE}).")
    private String bind = "127.0.0.1:47500";

    @Option(names = "--threads", paramLabel = "N", description = "The threads to work with (default: one a core).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    private ClusterOptions cluster;

    WorkerCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        Address address = withPort(Address.parse(bind));
        Worker worker = new Worker(
                cluster.membership(address), Flags.between("--threads", threads, 1, 4096), Worker.usableHeap());
        AtomicBoolean stopping = new AtomicBoolean();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            stopping.set(true);
            worker.close();
        }));
        terminal.out().println("listening on " + address);
        HeapSizer.ofMember(worker::claimedBytes).start();
        String why = worker.awaitDeparture();
        if (stopping.get()) {
            return 0;
        }
        throw new SteklovException(SteklovException.Kind.UNAVAILABLE, why);
    }

    /** Ignite cannot pick a free port by itself. */
    private static Address withPort(Address address) {
        try (ServerSocket probe = new ServerSocket(address.port(), 1, address.resolve())) {
            return new Address(address.host(), probe.getLocalPort());
        } catch (IOException e) {
            throw new SteklovException(
                    SteklovException.Kind.UNAVAILABLE, "cannot listen on " + address + ": " + e.getMessage());
        }
    }
}
