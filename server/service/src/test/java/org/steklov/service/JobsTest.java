package org.steklov.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.service.Fixture.ENDLESS;
import static org.steklov.service.Fixture.await;
import static org.steklov.service.Fixture.kindOf;
import static org.steklov.service.Fixture.problem;
import static org.steklov.service.Fixture.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.steklov.SteklovException.Kind;
import org.steklov.client.SteklovClient;
import org.steklov.problem.DataFile;
import org.steklov.problem.Problem;
import org.steklov.result.Frame;
import org.steklov.result.Job;
import org.steklov.result.Observer;
import org.steklov.result.Summary;
import org.steklov.service.Fixture.Recording;

@Timeout(120)
class JobsTest {
    @TempDir
    Path state;

    private static String finish(Fixture fixture, Problem problem) {
        return fixture.client
                .watch(fixture.client.submit(problem, "name").id(), change -> {})
                .id();
    }

    private void assertJobsAreTheOwnersAlone() throws IOException {
        try (Stream<Path> paths = Files.walk(state.resolve("jobs"))) {
            assertThat(paths)
                    .hasSizeGreaterThan(5)
                    .allSatisfy(path -> assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
                            .endsWith("------"));
        }
    }

    @Test
    void aJobsFilesAreTheOwnersAlone() throws IOException {
        try (Fixture fixture = new Fixture(state)) {
            finish(fixture, problem("time.end=1"));
        }
        assertJobsAreTheOwnersAlone();
    }

    @Test
    void aResultOutlivesTheServer() {
        String id;
        Summary direct;
        try (Fixture fixture = new Fixture(state)) {
            id = finish(fixture, problem("time.end=1"));
            direct = fixture.client.solve(problem("time.end=1"));
        }
        try (Fixture fixture = new Fixture(state)) {
            Recording recording = new Recording();
            assertThat(fixture.client.fetch(id, recording).species()).isEqualTo(direct.species());
            assertThat(recording.frames).hasSize(22);
        }
    }

    /** The id of a job whose server has stopped in the middle of it. */
    private String drainedAfterAFrame(Problem problem) throws InterruptedException {
        try (Fixture fixture = new Fixture(state)) {
            String id = fixture.client.submit(problem, "").id();
            await(() -> Files.exists(state.resolve("jobs/" + id + "/frame-1.pb")));
            fixture.server.drain(Duration.ofSeconds(30));
            return id;
        }
    }

    @Test
    void aDrainedJobGoesOnFromItsCheckpoint() throws InterruptedException {
        Problem problem = problem(
                "time={end=1,scheme='crank-nicolson',step=2e-4}", "species.u.source=if(t > 1e-5 and t < 2e-5, 2, 1)");
        String id = drainedAfterAFrame(problem);
        try (Fixture fixture = new Fixture(state)) {
            fixture.client.watch(id, change -> {});
            Recording recording = new Recording();
            Summary summary = fixture.client.fetch(id, recording);
            assertThat(summary.warnings().toString()).contains("checkpoint", "a pulse");
            assertThat(summary.timeSteps()).isEqualTo(5000);
            assertThat(recording.frames).hasSize(22);
            assertThat(summary.species("u").integral())
                    .isCloseTo(fixture.client.solve(problem).species("u").integral(), within(1e-9));
        }
    }

    @Test
    void soDoesOneWithDataASurfaceAndASpeciesWithoutStorage() throws InterruptedException {
        Problem problem = problem(
                        "mesh.interval.cells=8",
                        "time={end=1,scheme='euler',step=2e-4,times=[2e-4,0.5,1]}",
                        "species.u.source=k(t)*w",
                        "species.w={diffusion=1,storage=0,initial=3,source='cos(pi*x)*(1 + t)'}",
                        "species.s={region='left',diffusion=0}",
                        "reactions.binding={equation='u <-> s',equilibrium='s - 0.1*u'}",
                        "output={integrals={both='u*w'},line={from=[0],to=[1],points=3}}")
                .toBuilder()
                .data("k", DataFile.of("k.csv", "0,1\n1,4".getBytes(UTF_8)).build())
                .build();
        String id = drainedAfterAFrame(problem);
        try (Fixture fixture = new Fixture(state)) {
            fixture.client.watch(id, change -> {});
            Recording recording = new Recording();
            Summary summary = fixture.client.fetch(id, recording);
            Summary direct = fixture.client.solve(problem);
            assertThat(summary.warnings().toString()).contains("checkpoint");
            assertThat(summary.species("w").integral()).isCloseTo(3, within(1e-8));
            assertThat(summary.integrals().get("both"))
                    .isCloseTo(direct.integrals().get("both"), within(1e-7));
            assertThat(summary.species("u").inflow().get("left"))
                    .isCloseTo(direct.species("u").inflow().get("left"), within(1e-6));
            assertThat(recording.frames).extracting(Frame::time).containsExactly(0.0, 2e-4, 0.5, 1.0, 1.0);
            assertThat(recording
                            .frames
                            .get(4)
                            .section()
                            .orElseThrow()
                            .values()
                            .get(1)
                            .get(1))
                    .isCloseTo(3, within(1e-8));
        }
    }

    @Test
    void aJobThatCannotBeWrittenFailsAlone() throws Exception {
        try (Fixture fixture = new Fixture(state)) {
            List<String> blockers = Stream.generate(
                            () -> fixture.client.submit(problem(ENDLESS), "").id())
                    .limit(fixture.engine.admission.places(true))
                    .toList();
            String id = fixture.client.submit(problem(), "").id();
            Files.createDirectories(state.resolve("jobs/" + id + "/result.pb/in-the-way"));
            blockers.forEach(blocker ->
                    assertThat(fixture.client.cancel(blocker).state()).isEqualTo(Job.State.CANCELLED));
            assertThat(fixture.client.watch(id, change -> {}).failure().orElseThrow())
                    .hasMessageContaining("disk");
            assertThat(fixture.client
                            .fetch(finish(fixture, problem()), Observer.NONE)
                            .species("u")
                            .max())
                    .isEqualTo(2);
        }
    }

    @Test
    void badProblemsAreRefusedAndFailuresKept() {
        try (Fixture fixture = new Fixture(state)) {
            assertThat(kindOf(() -> fixture.client.submit(problem("species.u.source=kappa"), "")))
                    .isEqualTo(Kind.BAD_INPUT);
            String id = finish(fixture, problem("species.u.source=log(u - 5)"));
            assertThat(kindOf(() -> fixture.client.fetch(id, Observer.NONE))).isEqualTo(Kind.NO_CONVERGENCE);
            assertThat(kindOf(() -> fixture.client.fetch("../" + id, Observer.NONE)))
                    .isEqualTo(Kind.NOT_FOUND);
            assertThat(fixture.client.jobs()).hasSize(1);
        }
    }

    @Test
    void onlyTheNewestEndedJobsAreKept() throws InterruptedException {
        try (Fixture fixture = new Fixture(settings(4, 600, 600), SteklovServer.Endpoint.loopback(), state, 2)) {
            List<String> ids =
                    Stream.generate(() -> finish(fixture, problem())).limit(4).toList();
            await(() -> fixture.client.jobs().size() == 2);
            assertThat(state.resolve("jobs").toFile().list()).containsExactlyInAnyOrderElementsOf(ids.subList(2, 4));
        }
    }

    @Test
    void oneTokensJobsPushOutNoneOfAnothers() throws InterruptedException {
        try (Fixture fixture = new Fixture(settings(4, 600, 600), Fixture.withTokens(), state, 2)) {
            SteklovClient first = fixture.client.withToken(Fixture.FIRST);
            SteklovClient second = fixture.client.withToken(Fixture.SECOND);
            String unfetched =
                    first.watch(first.submit(problem(), "").id(), change -> {}).id();
            for (int i = 0; i < 4; i++) {
                second.watch(second.submit(problem(), "").id(), change -> {});
            }
            await(() -> second.jobs().size() == 2);
            assertThat(first.fetch(unfetched, Observer.NONE).species("u").max()).isEqualTo(2);
        }
    }

    @Test
    void anUnknownFormatIsLeftAlone() throws IOException {
        Files.writeString(state.resolve("FORMAT"), "steklov-state 2");
        assertThatThrownBy(() -> new Fixture(state).close()).hasMessageContaining("cannot read");
    }

    /** The folder was written by the first release, and must open in every later one. */
    @Test
    void format1Opens() throws IOException {
        Path stored = Path.of("src/test/resources/state-1");
        try (Stream<Path> files = Files.walk(stored)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, state.resolve(stored.relativize(file)));
            }
        }
        try (Fixture fixture = new Fixture(state)) {
            assertThat(fixture.client.jobs()).hasSize(2).allSatisfy(job -> {
                fixture.client.watch(job.id(), change -> {});
                Recording recording = new Recording();
                assertThat(fixture.client
                                .fetch(job.id(), recording)
                                .species("u")
                                .max())
                        .isCloseTo(1, within(1e-9));
                assertThat(recording.frames).extracting(Frame::time).containsExactly(0.0, 0.5, 1.0, 1.0);
            });
        }
        assertJobsAreTheOwnersAlone();
    }
}
