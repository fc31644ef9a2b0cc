package org.steklov.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.steklov.client.SteklovClient;
import org.steklov.problem.Problem;
import org.steklov.problem.ProblemFile;
import org.steklov.solver.Solver;
import picocli.CommandLine.Command;

/** The figures of docs/performance.md on periodic sides, lines, cross-diffusion and drift. */
@Command(name = "terms", description = "Measure periodic sides, lines, cross-diffusion and drift.")
final class Terms {
    private static final int RUNS = 6;

    /** A line takes milliseconds, and the compiler needs many of them. */
    private static final int RUNS_OF_A_LINE = 1000;

    private static final String PAIR = """
            mesh.rectangle = { cells = [1, 1] }
            species.u = { diffusion = "1 + x*y/2", source = "1 + v - u", dirichlet = { left = 0 } }
            species.v = { diffusion = 2, source = "x + u - v", dirichlet = { left = 0 } }
            """;

    private static Problem pair(String... overrides) {
        return ProblemFile.parse(Path.of("pair.toml"), PAIR, List.of(overrides)).problem();
    }

    @Command(name = "periodic", description = "Gray-Scott spots with periodic sides, and with closed ones, in turns.")
    void periodic() throws IOException {
        List<Problem> problems = List.of(TimedCases.spots(256, "mesh.periodic=['x','y']"), TimedCases.spots(256));
        double[] best = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        try (Daemon server = Daemon.serve(Map.of(), "--cache-mb", "0");
                SteklovClient client = server.connect()) {
            for (int run = 0; run < RUNS; run++) {
                Arrays.setAll(
                        best,
                        i -> Math.min(
                                best[i], client.solve(problems.get(i)).seconds().total()));
            }
        }
        Bench.print("periodic %.2f s, closed %.2f s, ratio %.2f", best[0], best[1], best[0] / best[1]);
    }

    @Command(
            name = "line",
            description =
                    "Two species on 1,000 cells: the median time that a client waits, in the later half of the runs.")
    void line() throws IOException {
        String mesh = "mesh.interval={cells=1000}";
        try (Daemon server = Daemon.serve(Map.of(), "--cache-mb", "0");
                SteklovClient client = server.connect()) {
            Bench.print("linear %.1f ms", millis(client, pair(mesh)));
            Bench.print(
                    "nonlinear, with a drift %.1f ms",
                    millis(client, pair(mesh, "species.u.drift=['dx(v)']", "species.v.source=x - u*v")));
            Bench.print("in time %.1f ms", millis(client, pair(mesh, "time.end=1")));
        }
    }

    private static double millis(SteklovClient client, Problem problem) {
        DoubleArrayList times = new DoubleArrayList();
        for (int run = 0; run < RUNS_OF_A_LINE; run++) {
            long start = System.nanoTime();
            client.solve(problem);
            if (run >= RUNS_OF_A_LINE / 2) {
                times.add((double) (System.nanoTime() - start) * 1e-6);
            }
        }
        return times.median();
    }

    @Command(name = "iterations", description = "The iterations of sobolev with each term, at three sizes.")
    void iterations() {
        List<String> terms = List.of(
                "species.u.storage=1",
                "species.u.cross_diffusion.v=-3",
                "species.u.drift=[20,10]",
                "mesh.periodic=['y']",
                "mesh.symmetry=cylindrical");
        try (Solver solver = new Solver()) {
            for (String term : terms) {
                Bench.print(
                        "%s: %s",
                        term,
                        IntStream.of(128, 256, 512)
                                .mapToObj(across -> solver.solve(pair(
                                                term,
                                                Cases.cells(across),
                                                "mesh.rectangle.from=[0.1,0]",
                                                "solver.preconditioner=sobolev"))
                                        .linearIterations())
                                .toList());
            }
        }
    }
}
