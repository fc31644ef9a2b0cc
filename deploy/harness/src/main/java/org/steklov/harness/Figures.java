package org.steklov.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.steklov.Cancellation;
import org.steklov.client.SteklovClient;
import org.steklov.problem.Problem;
import org.steklov.result.Observer;
import org.steklov.result.Report;
import org.steklov.result.Summary;
import org.steklov.solver.Solver;
import picocli.CommandLine.Command;

/** The figures of docs/performance.md that need no peer. */
@Command(name = "figures", description = "Measure threads, size, latency, reuse, Newton and time stepping.")
final class Figures {
    private static final String[] NO_CACHE = {"--cache-mb", "0"};

    /** Long enough for the cache to expire, and the heap to shrink. */
    private static final long IDLE_MILLIS = 40_000;

    static Summary best(Problem problem, int runs, Map<String, String> environment, String... flags)
            throws IOException {
        try (Daemon server = Daemon.serve(
                        environment,
                        Stream.concat(Stream.of(NO_CACHE), Stream.of(flags)).toArray(String[]::new));
                SteklovClient client = server.connect()) {
            return Cases.best(client, problem, runs);
        }
    }

    @Command(name = "threads", description = "The coupled problem on one thread and on two, and in a 3 GB heap.")
    void threads() throws IOException {
        double one = Cases.seconds(best(Cases.coupled(1024), 5, Map.of(), "--threads", "1"));
        double two = Cases.seconds(best(Cases.coupled(1024), 6, Map.of(), "--threads", "2"));
        Bench.print(
                "one thread %.2f s, two %.2f s: %.2f times as fast, so %.0f%% is serial by Amdahl's law",
                one, two, one / two, 100 * (2 * two / one - 1));
        Bench.print("in a 3 GB heap %.2f s", Cases.seconds(best(Cases.coupled(1024), 3, Daemon.heap("3g"))));
    }

    @Command(name = "size", description = "The scalar problem at one and ten million unknowns, in 2D and 3D.")
    void size() throws IOException {
        printSizes(Cases.scalar(1024), Cases.scalar(3240));
        printSizes(Cases.scalar(Cases.cube(100)), Cases.scalar(Cases.cube(215)));
    }

    private static void printSizes(Problem small, Problem large) throws IOException {
        try (Daemon server = Daemon.serve(Daemon.heap("12g"), NO_CACHE);
                SteklovClient client = server.connect()) {
            for (Summary summary : List.of(Cases.best(client, small, 8), Cases.best(client, large, 3))) {
                Bench.print(
                        "%,d unknowns: %.2f s, %d iterations",
                        summary.unknowns(), Cases.seconds(summary), summary.linearIterations());
            }
        }
    }

    @Command(name = "contrast", description = "The iterations on tetrahedra: a hollow body, and one with an inclusion.")
    void contrast() throws IOException {
        try (Solver solver = new Solver()) {
            for (String method : List.of("solver.preconditioner=sobolev", "solver.preconditioner=multigrid")) {
                Summary hollow = solver.solve(Cases.scalar(GmshMesh.HOLLOW.key(), method));
                Bench.print("%s, hollow: %d", hollow.preconditioner(), hollow.linearIterations());
                for (String core : List.of("1e-6", "1", "1e2", "1e6")) {
                    Summary summary = solver.solve(Cases.scalar(
                            GmshMesh.INCLUSION.key(), method, "species.u.diffusion={matrix=1,core=" + core + "}"));
                    Bench.print(
                            "  %,d unknowns, an inclusion of %s: %d",
                            summary.unknowns(), core, summary.linearIterations());
                }
            }
        }
    }

    @Command(name = "memory", description = "The live heap of solves beside their estimates.")
    void memory() throws IOException {
        List.of(
                        Cases.scalar(1024),
                        Cases.scalar(3240),
                        Cases.coupled(1024),
                        Cases.coupled(256, "mesh.order=2", "species.u.velocity=[1,0]"),
                        TimedCases.tail(),
                        Cases.scalar(Cases.cube(100)),
                        Cases.scalar(Cases.cube(40), "mesh.order=2"))
                .forEach(Figures::printMemory);
        // This one holds its file, which would count in the others' heaps.
        Problem hollow = Cases.scalar(GmshMesh.HOLLOW.key());
        Bench.print("the next has a file of %,d MB", Files.size(GmshMesh.HOLLOW.path()) / 1_000_000);
        printMemory(hollow);
    }

    private static void printMemory(Problem problem) {
        try (Solver solver = new Solver()) {
            Report report = solver.check(problem, Solver.Context.of(Observer.NONE, Cancellation.NEVER));
            Bench.print(
                    "%dD, %,d unknowns: %,d MB live, %,d MB estimated",
                    report.dimension(),
                    report.unknowns(),
                    Cases.liveBytes(solver, problem) / 1_000_000,
                    report.memoryBytes() / 1_000_000);
        }
    }

    @Command(name = "resident", description = "A server's peak and idle resident memory, beside the estimates.")
    void resident() throws IOException, InterruptedException {
        for (Problem problem : List.of(
                Cases.example("schnakenberg"),
                Cases.example("gray-scott", Cases.cells(256), "time.end=600"),
                Cases.scalar(1024),
                Cases.scalar(Cases.cube(100)))) {
            try (Daemon server = Daemon.serve(Map.of());
                    SteklovClient client = server.connect()) {
                Report report = client.check(problem);
                Cases.best(client, problem, 2);
                long peak = server.memoryBytes("VmHWM");
                Thread.sleep(IDLE_MILLIS);
                Bench.print(
                        "%dD, %,d unknowns: %,d MB estimated, %,d MB at the peak, %,d MB when idle",
                        report.dimension(),
                        report.unknowns(),
                        report.memoryBytes() / 1_000_000,
                        peak / 1_000_000,
                        server.memoryBytes("VmRSS") / 1_000_000);
            }
        }
    }

    @Command(name = "latency", description = "A cold command, a small warm solve, and a repeat from the cache.")
    void latency() throws IOException {
        Bench.print("a cold solve with its files %.2f s", Cases.coldSeconds("heat-sink", 5));
        try (Daemon server = Daemon.serve(Map.of(), NO_CACHE);
                SteklovClient client = server.connect()) {
            double[] times = Stream.generate(() -> client.solve(Cases.coupled(64)))
                    .limit(1000)
                    .mapToDouble(summary -> summary.seconds().total())
                    .toArray();
            Arrays.sort(times, 500, 1000);
            Bench.print("8,450 unknowns on a warm server: median %.1f ms", 1000 * times[750]);
        }
        try (Daemon server = Daemon.serve(Map.of(), "--cache-mb", "1500");
                SteklovClient client = server.connect()) {
            double[] first = new double[9];
            double[] repeat = new double[first.length];
            for (int run = 0; run < first.length; run++) {
                String shape = "mesh.rectangle.to=[1, 1.00" + run + "]";
                first[run] = client.solve(Cases.coupled(512, shape)).seconds().total();
                repeat[run] = client.solve(Cases.coupled(512, shape, "species.u.source=2 - x*y - alpha*u - beta*v"))
                        .seconds()
                        .total();
            }
            Arrays.sort(first);
            Arrays.sort(repeat);
            Bench.print(
                    "526,338 unknowns, medians: first %.3f s, with a new source %.3f s (%.0f%%)",
                    first[4], repeat[4], 100 * repeat[4] / first[4]);
        }
    }

    @Command(name = "nonlinear", description = "Newton's method, and time stepping.")
    void nonlinear() throws IOException {
        try (Daemon server = Daemon.serve(Map.of(), NO_CACHE);
                SteklovClient client = server.connect()) {
            double linear = Cases.seconds(Cases.best(client, Cases.scalar(1024), 8));
            Summary cubic = Cases.best(
                    client, Cases.example("papers/castillo", Cases.cells(1024), "solver.preconditioner=auto"), 3);
            Bench.print(
                    "cubic %.2f s in %d steps, linear %.2f s: %.1f times",
                    Cases.seconds(cubic), cubic.nonlinearIterations(), linear, Cases.seconds(cubic) / linear);
            Summary fixed = Cases.best(
                    client,
                    Cases.example("schnakenberg", "time.scheme=crank-nicolson", "time.step=0.005", "time.end=1"),
                    3);
            Bench.print(
                    "Schnakenberg, 200 Crank-Nicolson steps: %.2f s, L2 norm %.6f",
                    Cases.seconds(fixed), fixed.species("u").l2Norm());
            Summary adaptive = Cases.best(client, Cases.example("schnakenberg", "time.end=5"), 3);
            Bench.print("Schnakenberg to t = 5: %.2f s in %d steps", Cases.seconds(adaptive), adaptive.timeSteps());
        }
    }
}
