package org.steklov.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.Cancellation;
import org.steklov.client.SteklovClient;
import org.steklov.problem.Problem;
import org.steklov.problem.ProblemFile;
import org.steklov.result.Summary;
import org.steklov.solver.meshing.Meshing;
import org.steklov.solver.model.Regions;
import org.steklov.solver.model.Vocabulary;
import org.steklov.solver.partition.Space;
import picocli.CommandLine.Command;

/** The figures of docs/performance.md on membranes and on cutting. */
@Command(name = "compartments", description = "Measure what a membrane costs, and cutting a mesh.")
final class Compartments {
    private static final int RUNS = 6;
    private static final String SQUARE = "mesh.rectangle={from=[-1,-1],to=[1,1],cells=[512,512]}";
    private static final String CUBE = "mesh.box={from=[-1,-1,-1],to=[1,1,1],cells=[48,48,48]}";
    private static final String SMALL_SQUARE = "mesh.rectangle={from=[-1,-1],to=[1,1],cells=[256,256]}";

    private static final String PLAIN = """
        mesh.interval.cells = 1
        regions = { a = "x^2 + y^2 + z^2 < 0.37", b = "not a" }
        boundaries.m = { between = ["a", "b"] }
        species.u = { diffusion = 1, source = "1 + x", dirichlet = { right = 0 } }
        """;

    private static final List<String> LAWS = List.of(
            "forward=1,backward=1", "forward=100,backward=100", "forward=1e6,backward=1e6", "equilibrium='v - 2*u'");

    private static Problem plain(List<String> overrides) {
        return ProblemFile.parse(Path.of("plain.toml"), PLAIN, overrides).problem();
    }

    private static Problem parted(List<String> overrides, String law) {
        return plain(Stream.concat(
                        overrides.stream(),
                        Stream.of(
                                "species.u={region='a',diffusion=1,source='1 + x'}",
                                "species.v={region='b',diffusion=1,source='1 + x',dirichlet={right=0}}",
                                "reactions.crossing={equation='u <-> v',region='m'," + law + "}"))
                .toList());
    }

    @Command(
            name = "membranes",
            description = "A round membrane of each law, beside one species on the same cut mesh, in turns.")
    void membranes() throws IOException {
        try (Daemon server = Daemon.serve(Map.of(), "--cache-mb", "0");
                SteklovClient client = server.connect()) {
            for (List<String> setting : List.of(
                    List.of(SQUARE),
                    List.of(CUBE),
                    List.of(SMALL_SQUARE, "time={end=1,scheme='euler',step=0.05}"),
                    List.of(SMALL_SQUARE, "time.end=0.05"))) {
                List<Summary> best = quickest(
                        client,
                        Stream.concat(Stream.of(plain(setting)), LAWS.stream().map(law -> parted(setting, law)))
                                .toList());
                Summary none = best.get(0);
                Bench.print(
                        "%s: %.2f s, %d iterations, %d steps",
                        setting, none.seconds().total(), none.linearIterations(), none.timeSteps());
                for (int i = 0; i < LAWS.size(); i++) {
                    Summary one = best.get(i + 1);
                    Bench.print(
                            "  %s: %.2f times the time, %d iterations, %d steps",
                            LAWS.get(i),
                            one.seconds().total() / none.seconds().total(),
                            one.linearIterations(),
                            one.timeSteps());
                }
            }
        }
    }

    private static List<Summary> quickest(SteklovClient client, List<Problem> problems) {
        List<Summary> best =
                new ArrayList<>(problems.stream().map(client::solve).toList());
        for (int run = 1; run < RUNS; run++) {
            for (int i = 0; i < best.size(); i++) {
                Summary again = client.solve(problems.get(i));
                best.set(i, again.seconds().total() < best.get(i).seconds().total() ? again : best.get(i));
            }
        }
        return best;
    }

    @Command(
            name = "cutting",
            description =
                    "Cutting a million cells to a round region and to a gyroid, with the search for what is lost.")
    void cutting() {
        for (String mesh : List.of(
                "mesh.rectangle={from=[-1,-1],to=[1,1],cells=[708,708]}",
                "mesh.box={from=[-1,-1,-1],to=[1,1,1],cells=[56,56,56]}")) {
            for (String shape : List.of(
                    "x^2 + y^2 + z^2 < 0.37", "sin(6*x)*cos(6*y) + sin(6*y)*cos(6*z) + sin(6*z)*cos(6*x) < 0.1")) {
                Problem problem = plain(List.of(mesh, "regions.a=" + shape, "species.u.region=a"));
                Space bare = Meshing.make(problem.mesh(), bytes -> {}, size -> {}, Cancellation.NEVER)
                        .space();
                double[] seconds = IntStream.range(0, RUNS)
                        .mapToDouble(run -> secondsToCut(problem, bare))
                        .toArray();
                Bench.print(
                        "%,d cells, %s: first %.2f s, best %.2f s",
                        bare.mesh().cellCount(),
                        shape,
                        seconds[0],
                        Arrays.stream(seconds).min().orElseThrow());
            }
        }
    }

    private static double secondsToCut(Problem problem, Space bare) {
        long start = System.nanoTime();
        new Regions(problem, new Vocabulary(problem, bare.mesh(), Cancellation.NEVER), bare)
                .cut(/* standIn= */ false, size -> {}, Cancellation.NEVER);
        return (double) (System.nanoTime() - start) * 1e-9;
    }
}
