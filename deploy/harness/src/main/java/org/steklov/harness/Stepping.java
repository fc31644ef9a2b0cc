package org.steklov.harness;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.steklov.client.SteklovClient;
import org.steklov.problem.Problem;
import org.steklov.problem.TimeSpan;
import org.steklov.result.Summary;
import org.steklov.solver.Solver;
import picocli.CommandLine.Command;

/** The figures in time of docs/performance.md. */
@Command(name = "time", description = "Measure runs in time.")
final class Stepping {
    private static final int RUNS = 4;
    private static final double TIGHT = 1e-7;

    private static final List<String> EXAMPLES = List.of(
            "fisher",
            "morphogen",
            "brusselator",
            "schnakenberg",
            "gray-scott",
            "plume",
            "papers/kammogne-5-square",
            "papers/kammogne-5-disc");

    private record Case(String name, Problem problem) {}

    @Command(name = "explicit", description = "Problems that suit explicit steps, with their errors.")
    void explicit() throws IOException {
        table(List.of(
                new Case("spots", TimedCases.spots(256)),
                new Case("turing", TimedCases.turing()),
                new Case("tissue", TimedCases.tissue()),
                new Case("buffers", TimedCases.buffers()),
                new Case("chain", TimedCases.chain())));
    }

    @Command(name = "stiff", description = "Problems that need implicit steps, with their errors.")
    void stiff() throws IOException {
        table(List.of(
                new Case("graded", TimedCases.graded()),
                new Case("fast", TimedCases.fast()),
                new Case("tail", TimedCases.tail()),
                new Case("quadratic", TimedCases.quadratic())));
    }

    private static void table(List<Case> cases) throws IOException {
        Bench.print(
                "| case | unknowns | time | steps | evaluations | linear iterations | error |%n|%s",
                " --- |".repeat(7));
        try (Daemon server = Daemon.serve(Map.of(), "--cache-mb", "0");
                SteklovClient client = server.connect()) {
            for (Case one : cases) {
                Summary best = Cases.best(client, one.problem(), RUNS);
                Bench.print(
                        "| %s | %,d | %.2f s | %,d | %,d | %,d | %.3f%% |",
                        one.name(),
                        best.unknowns(),
                        Cases.seconds(best),
                        best.timeSteps(),
                        best.evaluations(),
                        best.linearIterations(),
                        100 * error(client, one.problem()));
            }
        }
    }

    /** The largest gap to a tight run at any node at the end, over that species' largest value. */
    private static double error(SteklovClient client, Problem problem) {
        TimeSpan span = problem.time().orElseThrow();
        List<double[]> found = fields(client, problem);
        List<double[]> exact = fields(
                client,
                problem.toBuilder()
                        .time(span.toBuilder().tolerance(TIGHT).build())
                        .build());
        double error = 0;
        for (int s = 0; s < exact.size(); s++) {
            double size = Arrays.stream(exact.get(s)).map(Math::abs).max().orElseThrow();
            for (int node = 0; node < exact.get(s).length; node++) {
                error = Math.max(error, Math.abs(found.get(s)[node] - exact.get(s)[node]) / size);
            }
        }
        return error;
    }

    private static List<double[]> fields(SteklovClient client, Problem problem) {
        List<double[]> last = new ArrayList<>();
        client.solve(problem, Cases.seeingFrames(frame -> {
            last.clear();
            last.addAll(frame.fields());
        }));
        return last;
    }

    @Command(
            name = "examples",
            description = "Each example in time as a cold command with its files; the best of three.")
    void examples() throws IOException {
        for (String name : EXAMPLES) {
            Bench.print("| %s | %.1f s |", name, Cases.coldSeconds(name, 3));
        }
    }

    @Command(name = "size", description = "The cost of an evaluation and the live heap, at two sizes of the spots.")
    void size() {
        try (Solver solver = new Solver()) {
            for (int across : new int[] {256, 812}) {
                Problem problem = TimedCases.spots(across, "time={end=300,frames=2}");
                Summary best = Stream.generate(() -> solver.solve(problem))
                        .limit(RUNS)
                        .min(Comparator.comparingDouble(Cases::seconds))
                        .orElseThrow();
                Bench.print(
                        "%,d unknowns: %.3f ms an evaluation, %d bytes an unknown",
                        best.unknowns(),
                        1000 * best.seconds().iterate() / (double) best.evaluations(),
                        Cases.liveBytes(solver, problem) / best.unknowns());
            }
        }
    }
}
