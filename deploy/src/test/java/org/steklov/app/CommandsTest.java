package org.steklov.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.steklov.cli.Terminal;
import org.steklov.problem.Problem;
import org.steklov.problem.ProblemFile;
import org.steklov.problem.SolverOptions;

class CommandsTest {
    private static final String SINK = "../examples/heat-sink.toml";

    private record Outcome(int exit, String out, String err) {
        double figure(String path) {
            assertThat(exit).as(err).isZero();
            JsonObject object = JsonParser.parseString(out).getAsJsonObject();
            String[] keys = path.split("\\.", -1);
            for (int i = 0; i < keys.length - 1; i++) {
                object = object.getAsJsonObject(keys[i]);
            }
            return object.get(keys[keys.length - 1]).getAsDouble();
        }
    }

    @TempDir
    Path folder;

    private static Outcome run(String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exit = Main.run(
                new Terminal(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false),
                line.split(" ", -1));
        return new Outcome(exit, out.toString(UTF_8), err.toString(UTF_8));
    }

    @Test
    void anExampleIsCopiedWithItsFilesAndReplacesNothing() throws IOException {
        assertThat(run("examples").out()).contains("heat-sink ", "Turing spots");
        assertThat(run("examples heat-snk").err()).contains("did you mean 'heat-sink'");

        assertThat(run("examples heat-sink --out " + folder).exit()).isZero();
        Path copy = folder.resolve("heat-sink.toml");
        assertThat(run("check " + copy + " --no-files").out()).contains("'chip'");
        assertThat(run("examples heat-sink --out " + folder).exit()).isZero();

        Files.writeString(copy, "# mine");
        assertThat(run("examples heat-sink --out " + folder).exit()).isEqualTo(2);
        assertThat(copy).hasContent("# mine");
    }

    private static Stream<Path> examples() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("../examples"))) {
            return files.filter(file -> file.toString().endsWith(".toml")).sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleSolves(Path file) {
        Problem problem = ProblemFile.read(file, List.of()).problem();
        String shortened = problem.time()
                .map(span -> " --set time={frames=1,tolerance=1e-2,end="
                        + Math.min(span.end() / 50, span.thenSteady() ? 0.01 : 10) + "}")
                .orElse("");
        double allowed = problem.solver().nonlinear() == SolverOptions.Nonlinear.MODIFIED_NEWTON
                ? 1e-3
                : problem.solver().tolerance();
        assertThat(run("solve " + file + " --json --no-files" + shortened).figure("residual"))
                .isLessThanOrEqualTo(allowed);
    }

    @ParameterizedTest
    @CsvSource({
        "fisher, species.u.l2_error, 0.03",
        "papers/kammogne-2-square, species.v.l2_error, 3e-4",
        "papers/kim-pasciak-vassilevski, species.u.l2_error, 1e-4",
        "papers/kim-pasciak-vassilevski, nonlinear_iterations, 18"
    })
    void examplesMeetWhatIsKnownOfThem(String name, String figure, double most) {
        assertThat(run("solve ../examples/" + name + ".toml --json --no-files").figure(figure))
                .isLessThanOrEqualTo(most);
    }

    @Test
    void theHeatSinkGivesOffWhatItsChipMakes() {
        // With so large a diffusion the block is uniform. The chip is 14 by 3 mm, and the fins' edge is 188 mm long.
        double expected = 25 + 2e7 * 0.014 * 0.003 / (90 * 0.188);
        assertThat(run("solve " + SINK + " --json --no-files --set species.T.diffusion=1e7")
                        .figure("species.T.max"))
                .isCloseTo(expected, within(1e-2));
    }

    @Test
    void solveWritesItsFilesAndCheckDescribesTheMesh() throws IOException {
        assertThat(run("solve " + SINK + " --out " + folder).out()).contains("989 unknowns");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("heat-sink.vtu", "heat-sink-T.png");
        assertThat(run("check " + SINK + " --out " + folder).out()).contains("'chip'", "'fins'", "memory");
        assertThat(colours("heat-sink.mesh.png"))
                .as("a region's colour, a boundary's, and greys")
                .isGreaterThan(20);
    }

    private long colours(String picture) throws IOException {
        var image = ImageIO.read(folder.resolve(picture).toFile());
        return Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .distinct()
                .count();
    }

    @Test
    void eachCompartmentHasItsFileAndPictureAndCanBeDataAgain() throws IOException {
        Path cell = Files.writeString(folder.resolve("cell.toml"), """
    mesh.box.cells = [4, 4, 4]
    regions.a = "x < 0.6"
    species.u = { region = "a", diffusion = 1, dirichlet = { all = "x + y" } }
    species.s = { region = "top", diffusion = 1, dirichlet = { all = "x - y" } }
    output.probes = [[0.9, 0.5, 0.5]]
    """);
        assertThat(run("solve " + cell + " --out " + folder).exit()).isZero();
        assertThat(List.of(colours("cell-u.png"), colours("cell-s.png"))).allMatch(count -> count > 50);
        assertThat(run("sweep " + cell + " --vary species.u.diffusion=1,2")
                        .out()
                        .lines())
                .hasSize(3);
        Path next = Files.writeString(folder.resolve("next.toml"), """
    mesh.box.cells = [2, 2, 2]
    data = { whole = { file = "cell.vtu", field = "u" }, part.file = "cell-a.vtu", skin.file = "cell-top.vtu" }
    species.w = { diffusion = 1, dirichlet = { all = "whole(0.5, 0.25, z) + 10*part(0.1, 0.2, z) + 100*skin(0.7, 0.3, 1)" } }
    """);
        assertThat(run("solve " + next + " --json --no-files").figure("species.w.max"))
                .isCloseTo(43.75, within(1e-5));
        assertThat(run("solve " + next + " --no-files --set data.whole.field=s").err())
                .contains("lives on a boundary");
    }

    /** Its steady flow is k, from a table, and its integral 1/2. */
    private Path bar() throws IOException {
        Files.writeString(folder.resolve("k.csv"), "T (K);k\n0;1,5\n10;6,5\n");
        return Files.writeString(folder.resolve("bar.toml"), """
            mesh.interval.cells = 8
            constants.T = 0
            data.k.file = "k.csv"
            species.u = { diffusion = "k(T)", dirichlet = { left = 1, right = 0 } }
            output = { probes = [[0.5]], integrals.held = "u", line = { from = [1], to = [0], points = 3 } }
            """);
    }

    private static double[] column(String table, String heading) {
        List<List<String>> rows =
                table.lines().map(line -> List.of(line.split(",", -1))).toList();
        return rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.get(rows.get(0).indexOf(heading))))
                .toArray();
    }

    @Test
    void inflowsAndIntegralsAreColumnsOfASweep() throws IOException {
        String table = run("sweep " + bar() + " --vary constants.T=0,4").out();
        assertThat(column(table, "u.inflow.left")).containsExactly(new double[] {1.5, 3.5}, within(1e-9));
        assertThat(column(table, "integrals.held")).containsExactly(new double[] {0.5, 0.5}, within(1e-9));
    }

    @Test
    void aMisspeltConstantIsWarnedOf() throws IOException {
        for (String command : List.of("solve --no-files --set", "check --no-files --set", "sweep --vary")) {
            assertThat(run(command + " constants.t0=4 " + bar()).err())
                    .contains("constants.t0 is set, but nothing uses it");
            assertThat(run(command + " constants.T=4 " + bar()).err()).isEmpty();
        }
    }

    @Test
    void aShorterRunLeavesNoFramesOfALongerOne() throws IOException {
        Path out = folder.resolve("out");
        for (int frames : new int[] {3, 1}) {
            run("solve " + bar() + " --set time={end=1,frames=" + frames + "} --out " + out);
        }
        assertThat(out.resolve("frames").toFile().list()).containsExactlyInAnyOrder("bar-0000.vtu", "bar-0001.vtu");
    }

    @Test
    void aLineInTimeGetsItsTablesAndCharts() throws IOException {
        Path out = folder.resolve("out");
        assertThat(run("solve " + bar() + " --json --set time={end=9,times=[1e-2,9]} --out " + out)
                        .figure("species.u.inflow.right"))
                .isCloseTo(-1.5, within(1e-4));
        assertThat(out.toFile().list())
                .contains(
                        "bar-u.png",
                        "bar-u-xt.png",
                        "bar-probes.png",
                        "bar-inflows.png",
                        "bar-integrals.png",
                        "bar-line.png");
        String series = Files.readString(out.resolve("bar.csv"));
        assertThat(column(series, "time")).containsExactly(0, 1e-2, 9);
        assertThat(column(series, "integrals.held")[2]).isCloseTo(0.5, within(1e-4));
        assertThat(column(Files.readString(out.resolve("bar-line.csv")), "u"))
                .containsExactly(new double[] {0, 0.5, 1}, within(1e-4));
    }

    @Test
    void sweepPrintsARowForEachRunAndGoesOnAfterAFailure() {
        Outcome outcome = run("sweep " + SINK + " --vary species.T.source.chip=oops,0,1e7");
        assertThat(outcome.exit()).isEqualTo(2);
        List<String[]> rows =
                outcome.out().lines().map(line -> line.split(",", -1)).toList();
        assertThat(rows).extracting(row -> row[1]).containsExactly("converged", "false", "true", "true");
        assertThat(Double.parseDouble(rows.get(2)[List.of(rows.get(0)).indexOf("T.max")]))
                .isCloseTo(25, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--set species.T.diffusion={sink=1} | 2 | 'chip'",
                "--set species.T.flux.fin=1 | 2 | 'fins'",
                "--set species.T.source=log(-1-T^2) | 3 | species.T.source",
                "--set mesh.refine=12 | 4 | limit",
                "--set time={end=1e7,scheme='euler',step=1} --timeout 0.5 | 4 | timed out",
                "--detach | 2 | --server",
                "--server nonsense | 2 | HOST:PORT"
            })
    void aFailureHasItsExitCodeAndWritesNothing(String flags, int exit, String cause) {
        Outcome outcome =
                run("solve " + SINK + (flags.contains("time=") ? " --no-files " : " --out " + folder + " ") + flags);
        assertThat(outcome.exit()).isEqualTo(exit);
        assertThat(outcome.err()).contains(cause).doesNotContain("\tat ");
        assertThat(outcome.out()).isEmpty();
        assertThat(folder).isEmptyDirectory();
    }

    /** The address is reserved for documentation, and is refused before anything is bound to it. */
    @ParameterizedTest
    @CsvSource({
        "serve --host 192.0.2.1, --token-file",
        "serve --port 0 --cluster 192.0.2.1:1 --cluster-host 192.0.2.1, TLS"
    })
    void anOpenAddressNeedsTheOperatorsWord(String line, String mend) {
        Outcome outcome = run(line);
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains(mend);
    }
}
