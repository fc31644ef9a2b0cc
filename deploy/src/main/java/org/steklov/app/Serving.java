package org.steklov.app;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.function.LongSupplier;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.cli.Terminal;
import org.steklov.service.Engine;
import org.steklov.service.Jobs;
import org.steklov.service.SteklovServer;
import org.steklov.solver.Solver;
import org.steklov.studio.Gate;
import org.steklov.studio.PageServer;
import org.steklov.studio.Site;
import org.steklov.util.Address;

/** A server that is the whole work of this process, and drains when the process is told to end. */
final class Serving {
    static final int DEFAULT_CACHE_SECONDS = 30;
    static final String PAGE_ON = "page on ";

    private static final Logger LOG = Logger.getLogger(Serving.class.getName());

    private final Terminal terminal;
    private final SteklovServer.Endpoint endpoint;
    private final Engine engine;
    private final SteklovServer server;
    private final Duration grace;
    private @Nullable PageServer page;

    /** {@code grace} is the time that running solves get at the end. */
    Serving(Terminal terminal, SteklovServer.Endpoint endpoint, Engine engine, @Nullable Jobs jobs, Duration grace) {
        this.terminal = terminal;
        this.endpoint = endpoint;
        this.engine = engine;
        this.grace = grace;
        try {
            server = new SteklovServer(endpoint, engine, jobs);
        } catch (IllegalArgumentException e) {
            throw SteklovException.badInput("--tls-cert", "cannot use the certificate and key: " + e.getMessage());
        }
    }

    /** Serves the page on the same host, and returns its URL. */
    String addPage(int port, PageServer.@Nullable Certificate certificate, Set<String> names, Site site) {
        String host = endpoint.address().host();
        Gate gate =
                new Gate(reach(), Stream.concat(names.stream(), Stream.of(host)).collect(Collectors.toSet()));
        page = new PageServer(
                new PageServer.Endpoint(
                        new Address(host, port),
                        certificate,
                        gate,
                        engine.settings().longestStall()),
                site,
                server.relay());
        return page.url();
    }

    private Gate.Reach reach() {
        if (endpoint.address().resolve().isLoopbackAddress()) {
            return Gate.Reach.LOOPBACK;
        }
        return endpoint.tokens() == null ? Gate.Reach.NETWORK : Gate.Reach.NETWORK_WITH_TOKENS;
    }

    /** Prints where it listens, with some further lines after the first. */
    void announce(List<String> further) {
        Runtime.getRuntime().addShutdownHook(new Thread(this::drain));
        terminal.out().println("listening on " + server.address());
        further.forEach(terminal.out()::println);
        server.metricsPort()
                .ifPresent(port -> terminal.out()
                        .println("metrics on " + new Address(endpoint.address().host(), port)));
        LOG.info(Text.format(
                "threads=%d memory='%s' kernels='%s'",
                engine.settings().threads(),
                Text.bytes((double) engine.settings().memoryBytes()),
                Solver.kernels()));
    }

    /** Never returns. The cache drops what has been unused for {@code cacheLife}. */
    int untilStopped(Duration cacheLife) throws InterruptedException {
        LongSupplier inUse = () -> {
            engine.expireCache(cacheLife);
            return engine.bytesInUse();
        };
        (engine.isClustered() ? HeapSizer.ofMember(inUse) : HeapSizer.ofServer(inUse)).start();

        new CountDownLatch(1).await();
        return 0;
    }

    private void drain() {
        try {
            server.drain(grace);
            if (page != null) {
                page.close();
            }
            terminal.err().println("stopped");
        } catch (InterruptedException e) {
            server.close();
        }
    }
}
