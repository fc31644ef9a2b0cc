package org.steklov.harness;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.steklov.Text;
import org.steklov.client.SteklovClient;
import org.steklov.problem.Problem;
import org.steklov.result.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The figures of docs/cluster.md. All processes are on loopback, and share this machine's cores. */
@Command(name = "cluster", description = "Measure a cluster's speed, traffic and memory.")
final class Distributed {
    private static final double MEGA = 1e6;
    private static final Pattern FIGURE = Pattern.compile("(\\w+)=(\\d+)");

    /** What is measured, at a size across. */
    enum Case {
        COUPLED(1024, Cases::coupled),
        CUBE(100, across -> Cases.scalar(Cases.cube(across))),
        /** The cube with a second species, which the first one feeds. */
        PAIR(
                80,
                across -> Cases.scalar(Cases.cube(across), "species.v={diffusion=1,source='u - v',dirichlet={all=0}}")),
        /** Two species, in explicit steps. */
        TISSUE(72, TimedCases::tissue),
        SPOTS(768, across -> TimedCases.spots(across, "time.end=60"));

        private final int usualSize;

        @SuppressWarnings("ImmutableEnumChecker") // The functions keep no state.
        private final IntFunction<Problem> bySize;

        Case(int usualSize, IntFunction<Problem> bySize) {
            this.usualSize = usualSize;
            this.bySize = bySize;
        }

        Problem at(double scale) {
            return bySize.apply((int) Math.round(scale * usualSize));
        }

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static Cluster cluster(int workers, String heap) throws IOException {
        return new Cluster(
                workers,
                new Cluster.Member("-Xmx" + heap, "--threads", "1"),
                new Cluster.Member("-Xmx" + heap, "--cache-mb", "0"));
    }

    /** The figures that the coordinator has logged of its last solve. */
    private static Map<String, Long> traffic(Daemon server) throws IOException {
        String line = server.log()
                .lines()
                .filter(one -> one.contains("worker_bytes="))
                .reduce("", (earlier, later) -> later);
        return FIGURE.matcher(line)
                .results()
                .collect(Collectors.toMap(found -> found.group(1), found -> Long.parseLong(found.group(2))));
    }

    private static double largestGap(Summary one, Summary other) {
        return one.species().stream()
                .mapToDouble(species -> Math.abs(
                        species.l2Norm() / other.species(species.name()).l2Norm() - 1))
                .max()
                .orElseThrow();
    }

    @Command(name = "speed", description = "Two workers of one thread each, beside one server of two.")
    void speed(
            @Option(names = "--case", split = ",", defaultValue = "COUPLED,CUBE,TISSUE,SPOTS") List<Case> cases,
            @Option(names = "--runs", defaultValue = "12") int runs)
            throws IOException {
        for (Case one : cases) {
            Summary local = Figures.best(one.at(1), runs, Daemon.heap("4g"), "--threads", "2");
            try (Cluster cluster = cluster(2, "4g");
                    SteklovClient client = cluster.start().connect()) {
                Summary spread = Cases.best(client, one.at(1), runs);
                Bench.print(
                        "%s, %,d unknowns: workers %.2f s, one server %.2f s: %.2f times; the answers %s%n  %s%n  %s%n  %s",
                        one.label(),
                        spread.unknowns(),
                        Cases.seconds(spread),
                        Cases.seconds(local),
                        Cases.seconds(spread) / Cases.seconds(local),
                        spread.species().equals(local.species())
                                ? "are identical"
                                : Text.format("differ by %.1e", largestGap(spread, local)),
                        spread.seconds(),
                        local.seconds(),
                        traffic(cluster.server()));
            }
        }
    }

    @Command(name = "traffic", description = "What a solve sends, at one size and at twice as many cells across.")
    void traffic(@Option(names = "--workers", defaultValue = "2") int workers) throws IOException {
        try (Cluster cluster = cluster(workers, "4g");
                SteklovClient client = cluster.start().connect()) {
            for (Case one : Case.values()) {
                for (double scale : new double[] {0.5, 1}) {
                    Summary summary = client.solve(one.at(scale));
                    Map<String, Long> sent = traffic(cluster.server());
                    Bench.print(
                            "%s, %,d unknowns, %d iterations, %d evaluations: mesh and fields %.1f MB, else with the coordinator %.2f MB, among workers %.2f MB; %d questions, %d exchanges",
                            one.label(),
                            summary.unknowns(),
                            summary.linearIterations(),
                            summary.evaluations(),
                            sent.getOrDefault("mesh_and_field_bytes", 0L) / MEGA,
                            sent.getOrDefault("coordinator_bytes", 0L) / MEGA,
                            sent.getOrDefault("worker_bytes", 0L) / MEGA,
                            sent.getOrDefault("questions", 0L),
                            sent.getOrDefault("exchanges", 0L));
                }
            }
        }
    }

    @Command(name = "heap", description = "The most that is alive in each process of a cluster with small heaps.")
    void heap(
            @Option(names = "--case", defaultValue = "CUBE") Case one,
            @Option(names = "--scale", defaultValue = "1.44", description = "Of the case's size across.") double scale,
            @Option(names = "--workers", defaultValue = "4") int workers,
            @Option(names = "--heap", defaultValue = "1g", description = "Of each process.") String heap)
            throws IOException {
        try (Cluster cluster = cluster(workers, heap);
                SteklovClient client = cluster.start().connect()) {
            Summary summary = client.solve(one.at(scale));
            Bench.print(
                    "%s, %,d unknowns by %s on %d workers: %.1f s, a residual of %.1e",
                    one.label(),
                    summary.unknowns(),
                    summary.preconditioner(),
                    summary.workers(),
                    Cases.seconds(summary),
                    summary.residual());
            long coordinator = mostAlive(cluster.server(), () -> client.solve(one.at(scale)));
            long sum = 0;
            for (int number = 0; number < workers; number++) {
                sum += mostAlive(cluster.worker(number), () -> client.solve(one.at(scale)));
            }
            Bench.print(
                    "the coordinator %.0f MB, the workers together %.0f MB: %.2f of that",
                    (double) coordinator / MEGA, (double) sum / MEGA, (double) coordinator / (double) sum);
        }
    }

    /** The process is sampled as often as it can be, through one solve. */
    private static long mostAlive(Daemon member, Runnable solve) throws IOException {
        CompletableFuture<Void> solving = CompletableFuture.runAsync(solve);
        long most = 0;
        while (!solving.isDone()) {
            most = Math.max(most, member.liveBytes());
        }
        solving.join();
        return most;
    }
}
