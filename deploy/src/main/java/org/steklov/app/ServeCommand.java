package org.steklov.app;

import io.grpc.InsecureServerCredentials;
import io.grpc.ServerCredentials;
import io.grpc.TlsServerCredentials;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.cli.Terminal;
import org.steklov.cluster.Coordinator;
import org.steklov.cluster.Membership;
import org.steklov.service.Engine;
import org.steklov.service.Jobs;
import org.steklov.service.Settings;
import org.steklov.service.SteklovServer;
import org.steklov.service.TokenFile;
import org.steklov.solver.Solver;
import org.steklov.solver.placement.Placement;
import org.steklov.studio.PageServer;
import org.steklov.studio.Site;
import org.steklov.util.Address;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code steklov serve}. */
@Command(name = "serve", description = "Solve problems for clients, over gRPC and in a browser.")
final class ServeCommand implements Callable<Integer> {
    private static final Logger LOG = Logger.getLogger(ServeCommand.class.getName());

    private final Terminal terminal;

    @Option(
            names = "--host",
            paramLabel = "HOST",
            description = "The address to listen on (default: ${DEFAULT-VALUE}).")
    private String host = "127.0.0.1";

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port; 0 picks a free one (default: ${DEFAULT-VALUE}).")
    private int port = 7447;

    @Option(
            names = "--http",
            paramLabel = "PORT",
            description = "Also serve the browser page, on this port of the same host; 0 picks a free one.")
    private @Nullable Integer pagePort;

    @Option(
            names = "--http-name",
            paramLabel = "NAME",
            description = "A further host name under which browsers reach the page, such as a proxy's.")
    private Set<String> pageNames = new HashSet<>();

    @Option(
            names = "--until-input-closes",
            description = "Stop when standard input closes, so as not to outlive the program that started it.")
    private boolean tiedToInput;

    @Option(names = "--threads", paramLabel = "N", description = "The threads of a solve (default: one a core).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--cache-mb",
            paramLabel = "N",
            description =
                    "Memory for meshes and factorizations between solves; 0 is none (default: a quarter of the heap).")
    private int cacheMegabytes = (int) (Settings.usualCacheBytes() / 1_000_000);

    @Option(
            names = "--cache-seconds",
            paramLabel = "N",
            description = "Drop what the cache has kept unused for this long (default: ${DEFAULT-VALUE}).")
    private int cacheSeconds = Serving.DEFAULT_CACHE_SECONDS;

    @Option(
            names = "--queue",
            paramLabel = "N",
            description = "How many small solves, and how many large ones, may wait (default: ${DEFAULT-VALUE}).")
    private int queue = Settings.DEFAULT_QUEUE;

    @Option(
            names = "--max-seconds",
            paramLabel = "N",
            description = "Stop any solve or job after this long (default: a week).")
    private int maxSeconds = Settings.DEFAULT_SOLVE_SECONDS;

    @Option(
            names = "--stall-seconds",
            paramLabel = "N",
            description = "Drop a client that neither sends nor reads for this long (default: ${DEFAULT-VALUE}).")
    private int stallSeconds = Settings.DEFAULT_STALL_SECONDS;

    @Option(
            names = "--drain-seconds",
            paramLabel = "N",
            description = "After SIGTERM, let running solves go on this long (default: ${DEFAULT-VALUE}).")
    private int drainSeconds = 25;

    @Option(
            names = "--state",
            paramLabel = "DIR",
            description = "Keep jobs in this folder. Without it there are no jobs.")
    private @Nullable Path state;

    @Option(
            names = "--keep-jobs",
            paramLabel = "N",
            description = "How many ended jobs to keep for each token (default: ${DEFAULT-VALUE}).")
    private int keptJobs = 1000;

    @Option(
            names = "--checkpoint-seconds",
            paramLabel = "N",
            description = "The least time between a job's checkpoints (default: ${DEFAULT-VALUE}).")
    private int checkpointSeconds = 1;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Require one of these bearer tokens, one a line; # starts a comment.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--allow-short-tokens",
            description = "Accept tokens that are short enough to guess, so that their jobs can be fetched.")
    private boolean shortTokens;

    @Option(names = "--allow-anonymous", description = "Allow an address beyond loopback without tokens.")
    private boolean anonymous;

    @Option(names = "--tls-cert", paramLabel = "FILE", description = "The certificate chain for TLS, in PEM.")
    private @Nullable Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Its key, in unencrypted PKCS #8 PEM.")
    private @Nullable Path key;

    @Option(
            names = "--metrics-port",
            paramLabel = "N",
            description = "Serve Prometheus metrics on this port of the same host; 0 picks a free one.")
    private @Nullable Integer metricsPort;

    @Option(
            names = "--distribute",
            paramLabel = "auto|always",
            description = "When to use the cluster (default: auto, for what does not fit here).")
    private String distribute = "auto";

    @Option(
            names = "--cluster-host",
            paramLabel = "HOST",
            description = "The address at which workers reach this server (default: ${DEFAULT-VALUE}).")
    private String clusterHost = "127.0.0.1";

    @Mixin
    private ClusterOptions cluster;

    ServeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        SteklovServer.Endpoint endpoint = endpoint();
        Duration grace = Flags.seconds("--drain-seconds", drainSeconds, 0);
        Duration cacheLife = Flags.seconds("--cache-seconds", cacheSeconds, 1);
        Settings settings = settings();
        Placement placement = placement();
        Engine engine = new Engine(settings, placement);
        Jobs jobs = state == null
                ? null
                : new Jobs(
                        engine,
                        state,
                        Flags.between("--keep-jobs", keptJobs, 1, 1_000_000),
                        Flags.seconds("--checkpoint-seconds", checkpointSeconds, 0));
        Serving serving = new Serving(terminal, endpoint, engine, jobs, grace);
        serving.announce(pagePort == null ? List.of() : List.of(Serving.PAGE_ON + addPage(serving, pagePort)));
        if (tiedToInput) {
            exitWhenInputCloses();
        }
        return serving.untilStopped(cacheLife);
    }

    private String addPage(Serving serving, int portOfPage) {
        return serving.addPage(
                Flags.between("--http", portOfPage, 0, 65_535),
                certificate == null || key == null ? null : new PageServer.Certificate(certificate, key),
                pageNames,
                new Site(Home.gallery()));
    }

    private static void exitWhenInputCloses() {
        Thread watcher = new Thread(
                () -> {
                    try {
                        System.in.transferTo(OutputStream.nullOutputStream());
                    } catch (IOException e) {
                        LOG.log(Level.FINE, "standard input is as good as closed", e);
                    }
                    System.exit(0);
                },
                "input");
        watcher.setDaemon(true);
        watcher.start();
    }

    private Settings settings() {
        return new Settings(
                Flags.between("--threads", threads, 1, 4096),
                Solver.usableHeap(),
                1_000_000L * Flags.between("--cache-mb", cacheMegabytes, 0, Integer.MAX_VALUE),
                Flags.between("--queue", queue, 0, 10_000),
                Flags.seconds("--max-seconds", maxSeconds, 1),
                Flags.seconds("--stall-seconds", stallSeconds, 1));
    }

    private @Nullable Placement placement() {
        boolean always = distribute.equals("always");
        if (!(always && cluster.isGiven()) && !distribute.equals("auto")) {
            throw SteklovException.badInput("--distribute", "must be auto or, with --cluster, always");
        }
        if (!cluster.isGiven()) {
            return null;
        }
        Membership membership = cluster.membership(new Address(clusterHost, 0));
        LOG.info("joining the cluster; this waits for its first worker");
        return Coordinator.join(membership, always);
    }

    private SteklovServer.Endpoint endpoint() {
        Address address = new Address(host, Flags.between("--port", port, 0, 65_535));
        boolean local = address.resolve().isLoopbackAddress();
        if (!local && tokenFile == null && !anonymous) {
            throw SteklovException.badInput(
                    "--host",
                    "anyone who can reach " + host
                            + " could use this server; give --token-file FILE, or --allow-anonymous");
        }
        if (!local && tokenFile != null && certificate == null) {
            LOG.warning("without --tls-cert, tokens cross the network in the clear");
        }
        return new SteklovServer.Endpoint(
                address,
                credentials(),
                tokenFile == null ? null : TokenFile.read(tokenFile, shortTokens),
                metricsPort == null ? null : Flags.between("--metrics-port", metricsPort, 0, 65_535));
    }

    private ServerCredentials credentials() {
        if (certificate == null && key == null) {
            return InsecureServerCredentials.create();
        }
        if (certificate == null || key == null) {
            throw SteklovException.badInput("", "--tls-cert and --tls-key go together");
        }
        try {
            return TlsServerCredentials.create(certificate.toFile(), key.toFile());
        } catch (IOException e) {
            throw SteklovException.badInput("--tls-cert", "cannot read " + e.getMessage());
        }
    }
}
