package org.steklov.harness;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.client.SteklovClient;
import org.steklov.problem.Problem;
import org.steklov.result.Summary;
import org.steklov.solver.Solver;
import org.steklov.util.Hashing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * A load test against a server of its own. Each request scales the sources by a number of its own, so its answer is
 * known, and one that reaches the wrong client is caught.
 */
@Command(name = "load", description = "Load a server, check every answer, and report throughput and latency.")
final class Load implements Callable<Integer> {
    @Option(
            names = "--clients",
            description = "Clients that each ask again as soon as they are answered (default: ${DEFAULT-VALUE}).")
    private int clients = 64;

    @Option(names = "--rate", description = "Instead, start so many requests a second, whatever the server does.")
    private double rate;

    @Option(names = "--seconds", description = "The length of the test (default: ${DEFAULT-VALUE}).")
    private int seconds = 300;

    @Option(
            names = "--warm-up",
            description = "Seconds of load before it, which are checked but not timed (default: ${DEFAULT-VALUE}).")
    private int warmUp = 20;

    @Option(
            names = "--cells",
            split = ",",
            description = "The meshes to draw from, in cells across (default: 32,64,64,64,128,256).")
    private List<Integer> sizes = new ArrayList<>(List.of(32, 64, 64, 64, 128, 256));

    @Option(names = "--cache-mb", description = "The server's (default: ${DEFAULT-VALUE}).")
    private int cacheMegabytes;

    private final Map<Integer, Problem> problems = new HashMap<>();
    private final Map<Integer, Double> integrals = new HashMap<>();
    private final AtomicLong requests = new AtomicLong();
    private final AtomicLong faults = new AtomicLong();
    private final Queue<Double> solved = new ConcurrentLinkedQueue<>();
    private final Queue<Double> refused = new ConcurrentLinkedQueue<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Solver solver = new Solver()) {
            for (int size : Set.copyOf(sizes)) {
                problems.put(
                        size,
                        Cases.coupled(
                                size,
                                "constants.s=1",
                                "species.u.source=s*(1 + x + y) - alpha*u - beta*v",
                                "species.v.source=s*(1 - x - y) - beta*u - alpha*v"));
                integrals.put(
                        size,
                        solver.solve(Cases.coupled(size, "solver.preconditioner=direct"))
                                .species("u")
                                .integral());
            }
        }
        try (Daemon server = Daemon.serve(
                        Daemon.heap("2g"), "--cache-mb", Integer.toString(cacheMegabytes), "--metrics-port", "0");
                SteklovClient client = server.connect()) {
            URI metrics = URI.create("http://" + server.nextAddress() + "/metrics");
            phase("warm-up", client, warmUp, 0, 4, metrics);
            phase("test", client, seconds, rate, clients, metrics);
            if (rate > 0) {
                phase("recovery", client, 5, 0, 4, metrics);
            }
        }
        Bench.print("%d wrong or lost of %d", faults.get(), requests.get());
        return faults.get() == 0 ? 0 : 1;
    }

    private void phase(String name, SteklovClient client, int length, double perSecond, int callers, URI metrics)
            throws IOException, InterruptedException {
        solved.clear();
        refused.clear();
        long start = System.nanoTime();
        long end = start + TimeUnit.SECONDS.toNanos(length);
        ExecutorService threads = Executors.newFixedThreadPool(perSecond > 0 ? 512 : callers);
        for (long due = start; perSecond > 0 && due < end; due += (long) (1e9 / perSecond)) {
            long asked = due;
            LockSupport.parkNanos(due - System.nanoTime());
            threads.execute(() -> ask(client, asked));
        }
        for (int i = 0; perSecond == 0 && i < callers; i++) {
            threads.execute(() -> {
                while (System.nanoTime() < end) {
                    ask(client, System.nanoTime());
                }
            });
        }
        threads.shutdown();
        List<Long> heaps = new ArrayList<>();
        while (!threads.awaitTermination(Math.max(1, length / 10), TimeUnit.SECONDS)) {
            heaps.add(heapMegabytes(metrics));
        }
        double elapsed = (double) (System.nanoTime() - start) * 1e-9;
        Bench.print(
                "%s: %.1f solves/s; %d solved, %s; %d refused, %s; heap after collection in MB %s",
                name,
                solved.size() / elapsed,
                solved.size(),
                percentiles(solved),
                refused.size(),
                percentiles(refused),
                heaps);
    }

    private void ask(SteklovClient client, long asked) {
        long number = requests.incrementAndGet();
        int size = sizes.get(Math.floorMod(Hashing.mix(number), sizes.size()));
        Problem base = requireNonNull(problems.get(size));
        Map<String, String> constants = new LinkedHashMap<>(base.constants());
        double scale = 1 + (double) (number % 1000);
        constants.put("s", Double.toString(scale));
        try {
            Summary summary = client.withTimeout(Duration.ofMinutes(2))
                    .solve(new Problem(
                            base.mesh(), constants, base.species(), base.time(), base.solver(), base.probes()));
            if (!(Math.abs(summary.species("u").integral() / scale / requireNonNull(integrals.get(size)) - 1) < 1e-6)) {
                faults.incrementAndGet();
            }
            solved.add((double) (System.nanoTime() - asked) * 1e-6);
        } catch (RuntimeException e) {
            if (e instanceof SteklovException known && known.kind() == SteklovException.Kind.BUSY) {
                refused.add((double) (System.nanoTime() - asked) * 1e-6);
            } else {
                faults.incrementAndGet();
                Bench.print("lost: %s", e);
            }
        }
    }

    private static String percentiles(Queue<Double> millis) {
        double[] sorted = millis.stream().mapToDouble(value -> value).sorted().toArray();
        return sorted.length == 0
                ? "-"
                : IntStream.of(50, 95, 99)
                        .mapToObj(p -> Text.format("p%d %.1f ms", p, sorted[(sorted.length - 1) * p / 100]))
                        .collect(Collectors.joining(" "));
    }

    private static long heapMegabytes(URI metrics) throws IOException, InterruptedException {
        return HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .send(HttpRequest.newBuilder(metrics).build(), HttpResponse.BodyHandlers.ofLines())
                .body()
                .filter(line -> line.startsWith("steklov_heap_after_collection_bytes "))
                .mapToLong(line -> (long) (Double.parseDouble(line.substring(line.indexOf(' '))) / 1e6))
                .sum();
    }
}
