package org.steklov.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.steklov.SteklovException;
import org.steklov.client.SteklovClient;
import org.steklov.problem.DataFile;
import org.steklov.problem.Problem;
import org.steklov.problem.ProblemFile;
import org.steklov.result.Observer;
import org.steklov.result.Progress;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;
import org.steklov.solver.Solver;

/** Real workers on loopback, with mutual TLS. */
@Timeout(240)
class ClusterIT {
    /** Its problems are small, so the optimizing compiler would only take a core from the other tests. */
    private static final Map<String, String> ENVIRONMENT =
            Map.of("STEKLOV_JAVA_OPTS", "-Xmx600m -XX:TieredStopAtLevel=1", "STEKLOV_CLUSTER_PASSWORD", "password");

    @TempDir
    Path folder;

    private final List<Daemon> daemons = new ArrayList<>();

    @AfterEach
    void stopAll() throws IOException {
        for (Daemon daemon : daemons) {
            daemon.close();
        }
    }

    private Daemon start(String command, List<String> addresses, String... flags) throws IOException {
        List<String> line = new ArrayList<>(List.of(
                command,
                "--cluster",
                String.join(",", addresses),
                "--failure-seconds",
                "5",
                "--cluster-keystore",
                folder.resolve("key.p12").toString()));
        line.addAll(List.of(flags));
        daemons.add(new Daemon(ENVIRONMENT, line.toArray(String[]::new)));
        return daemons.get(daemons.size() - 1);
    }

    /** Acts once, when the solve has made a step in time. */
    private static Observer midway(Callable<?> action) {
        return new Observer() {
            private boolean done;

            @Override
            public void progress(Progress progress) {
                if (!done && progress.time() > 0) {
                    done = true;
                    assertThatCode(action::call).doesNotThrowAnyException();
                }
            }
        };
    }

    private static Problem withEveryTerm() {
        return Cases.example(
                        "chemotaxis",
                        "mesh.rectangle={to=[1,1],cells=[8,8]}",
                        "mesh.periodic=['y']",
                        "solver.subdomains=4",
                        "time={end=0.01,frames=1}",
                        "species.signal.storage=0",
                        "species.cells.drift=['k(cells)',0]",
                        "species.cells.outflow=['right']",
                        "species.cells.dirichlet.left=1",
                        "species.cells.points=[{at=[0.3,0.6],rate=1}]")
                .toBuilder()
                .data("k", DataFile.of("k.csv", "0,1\n9,4".getBytes(UTF_8)).build())
                .build();
    }

    private static Problem withCompartments(String how) {
        return ProblemFile.parse(Path.of("cell.toml"), """
        mesh = { rectangle = { cells = [12, 12] }, keep = "x + y < 1.7" }
        solver.subdomains = 6
        regions = { inside = "(x - 0.4)^2 + (y - 0.4)^2 < 0.1", outside = "not inside" }
        boundaries.membrane = { between = ["inside", "outside"] }
        species.u = { region = "inside", diffusion = 1, source = 1 }
        species.v = { region = "outside", diffusion = 2, dirichlet = { cut = 0 } }
        species.bound = { region = "membrane", diffusion = 0.1 }
        reactions.crossing = { equation = "u <-> v", region = "membrane", equilibrium = "v - 2*u" }
        reactions.binding = { equation = "2 u <-> bound", forward = 3, backward = 1 }
        """, List.of(how)).problem();
    }

    /** Steps at the nodes add their terms in an order that depends on the workers. */
    private static void assertSameButForRounding(Summary actual, Summary expected) {
        assertThat(actual.timeSteps()).isEqualTo(expected.timeSteps());
        assertThat(actual.warnings()).isEqualTo(expected.warnings());
        for (Statistics species : expected.species()) {
            assertThat(actual.species(species.name()).l2Norm()).isCloseTo(species.l2Norm(), withinPercentage(1e-8));
        }
    }

    private static long count(Daemon daemon, String word) throws IOException {
        return daemon.log().lines().filter(line -> line.contains(word)).count();
    }

    private static void awaitNoSessions(Daemon worker) throws Exception {
        while (count(worker, " opened") != count(worker, " released")) {
            Thread.sleep(50);
        }
    }

    @Test
    void givesTheLocalAnswersWhateverHappensToItsWorkers() throws Exception {
        Daemon.run(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=test",
                "-keystore",
                folder.resolve("key.p12").toString(),
                "-storepass",
                "password");
        List<String> addresses = Daemon.freeAddresses(3);
        Daemon survivor = start("worker", addresses, "--bind", addresses.get(0));
        survivor.address();
        Daemon doomed = start("worker", addresses, "--bind", addresses.get(1));
        Daemon server = start("serve", addresses.subList(0, 1), "--port", "0", "--distribute", "always");
        doomed.address();

        Problem film = Cases.example(
                "schnakenberg",
                Cases.cells(16),
                "time={end=0.1}",
                "species.u.velocity=[4,1]",
                "species.u.dirichlet={left=0.9}",
                "solver.subdomains=6");
        try (SteklovClient client = server.connect();
                Solver local = new Solver()) {
            for (Problem problem : List.of(
                    Cases.coupled(64),
                    Cases.example("heat-sink"),
                    Cases.example("papers/castillo"),
                    withCompartments("solver.preconditioner=sobolev"),
                    withCompartments("solver.preconditioner=multigrid"),
                    Cases.example(
                            "schnakenberg",
                            Cases.cells(16),
                            "time={end=0.1,scheme='crank-nicolson',step=0.005}",
                            "solver.subdomains=6"))) {
                Summary summary = client.solve(problem);
                assertThat(summary.workers()).isEqualTo(2);
                assertThat(summary.species()).isEqualTo(local.solve(problem).species());
            }
            for (Problem problem : List.of(
                    withEveryTerm(), Cases.example("morphogen", "mesh.box.cells=[8,4,4]", "solver.subdomains=4"))) {
                assertSameButForRounding(client.solve(problem), local.solve(problem));
            }
            assertThat(survivor.log() + server.log()).doesNotContain("ignite:");
            Summary expected = local.solve(film);

            Summary afterKill = client.solve(film, midway(() -> Daemon.run("sh", "-c", "kill -KILL " + doomed.pid())));
            assertThat(afterKill.workers()).isEqualTo(1);
            assertSameButForRounding(afterKill, expected);

            Daemon joined = start("worker", addresses, "--bind", addresses.get(2));
            joined.address();
            Summary afterFreeze =
                    client.solve(film, midway(() -> Daemon.run("sh", "-c", "kill -STOP " + joined.pid())));
            assertSameButForRounding(afterFreeze, expected);
            assertThat(count(server, "a worker was lost")).isEqualTo(2);
            awaitNoSessions(survivor);

            assertThatThrownBy(() -> client.solve(Cases.coupled(1100))).hasMessageContaining("add workers");
            assertThatThrownBy(() ->
                            client.solve(film, midway(() -> Daemon.run("sh", "-c", "kill -KILL " + server.pid()))))
                    .isInstanceOf(SteklovException.class);
            awaitNoSessions(survivor);
        }
    }
}
