package org.steklov.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.service.Fixture.ENDLESS;
import static org.steklov.service.Fixture.FIRST;
import static org.steklov.service.Fixture.LARGE;
import static org.steklov.service.Fixture.SECOND;
import static org.steklov.service.Fixture.await;
import static org.steklov.service.Fixture.kindOf;
import static org.steklov.service.Fixture.problem;
import static org.steklov.service.Fixture.settings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.steklov.Cancellation;
import org.steklov.SteklovException.Kind;
import org.steklov.client.SteklovClient;
import org.steklov.mesh.Shapes;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.Problem;
import org.steklov.result.Job;
import org.steklov.result.Observer;
import org.steklov.result.Progress;
import org.steklov.result.Report;
import org.steklov.solver.Solver;
import org.steklov.solver.host.Memory.Need;

/** Who waits for whom. What is in the way here never ends by itself, so a call that waited for it would hang. */
@Timeout(120)
class WaitingTest {
    private static final long MEMORY = 120_000_000;

    private final ExecutorService callers = Executors.newCachedThreadPool();

    @TempDir
    Path state;

    @AfterEach
    void stopCallers() {
        callers.shutdownNow();
    }

    private Fixture server(long memory, int solveSeconds) {
        return new Fixture(
                new Settings(2, memory, 0, 4, Duration.ofSeconds(solveSeconds), Duration.ofMinutes(1)),
                SteklovServer.Endpoint.loopback(),
                state,
                100);
    }

    /** Stands in for a job that holds this much, without the work. */
    private static Claim hold(Fixture fixture, long bytes) {
        return hold(fixture, Admission.Purpose.JOB, bytes);
    }

    private static Claim hold(Fixture fixture, Admission.Purpose purpose, long bytes) {
        Claim claim = fixture.engine.claim(purpose, "", Stop.untimed(), 0);
        claim.require(new Need(bytes, 0), waiting -> {});
        return claim;
    }

    private static Report checkAlone(Problem problem) {
        try (Solver solver = new Solver(1, 0)) {
            return solver.check(problem, Solver.Context.of(Observer.NONE, Cancellation.NEVER));
        }
    }

    private static Job find(SteklovClient client, String id) {
        return client.jobs().stream()
                .filter(job -> job.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    private static void awaitWaitingFor(SteklovClient client, String id, String words) throws InterruptedException {
        await(() -> {
            Job job = find(client, id);
            assertThat(job.failure()).isEmpty();
            return job.state() == Job.State.QUEUED
                    && job.progress().map(Progress::waitingFor).orElse("").contains(words);
        });
    }

    @Test
    void checksSubmissionsAndSmallSolvesPassAJobThatHoldsAllTheMemory() throws InterruptedException {
        Problem large = problem(LARGE);
        try (Fixture fixture = server(MEMORY, 600)) {
            Claim inTheWay = hold(fixture, MEMORY);
            String waiting = fixture.client.submit(large, "").id();
            awaitWaitingFor(fixture.client, waiting, "MB of memory, which other solves hold");

            assertThat(fixture.client.check(problem()).warnings()).isEmpty();
            assertThat(fixture.client.solve(problem()).species("u").max()).isEqualTo(2);
            assertThat(fixture.client.solve(problem("time.end=1")).timeSteps()).isPositive();
            String small = fixture.client.submit(problem("time.end=1"), "").id();
            assertThat(fixture.client.watch(small, change -> {}).state()).isEqualTo(Job.State.DONE);
            assertThat(kindOf(() -> fixture.client.submit(problem(LARGE, "species.u.source=kappa"), "")))
                    .isEqualTo(Kind.BAD_INPUT);
            assertThat(kindOf(() -> fixture.client.submit(problem("mesh.rectangle.cells=[700,700]"), "")))
                    .isEqualTo(Kind.OVER_LIMIT);

            inTheWay.close();
            assertThat(fixture.client.watch(waiting, change -> {}).state()).isEqualTo(Job.State.DONE);
        }
    }

    @Test
    void aCheckWithoutRoomSaysSoAndStillCounts() {
        try (Fixture fixture = server(MEMORY, 600);
                Claim inTheWay = hold(fixture, MEMORY)) {
            assertThat(inTheWay.tryAdd(1)).isFalse();
            for (String mesh : List.of(
                    "mesh={rectangle={from=[0,0],to=[1,1],cells=[60,90]},refine=1,order=2}",
                    "mesh={disc={radius=1,rings=100},refine=1}",
                    "mesh={box={from=[0,0,0],to=[1,1,1],cells=[30,30,30]}}")) {
                Report truth = checkAlone(problem(mesh));
                Report outline = fixture.client.check(problem(mesh));
                assertThat(outline.warnings().toString()).contains("a coarser one was checked");
                assertThat(List.of(outline.nodes(), outline.cells(), outline.memoryBytes()))
                        .containsExactly(truth.nodes(), truth.cells(), truth.memoryBytes());
                assertThat(outline.boundaries().get(0).elements())
                        .isCloseTo(truth.boundaries().get(0).elements(), withinPercentage(2));
            }
        }
    }

    @Test
    void aMeshThatThereIsNoRoomToReadIsAcceptedAsAJobAndJudgedByItsRun() {
        Problem base = problem();
        var mesh = new MeshSpec.Explicit(Shapes.unitBlock(300, 300));
        IntFunction<Problem> refined = levels -> new Problem(
                new MeshSpec(mesh, levels, 1),
                base.constants(),
                base.species(),
                base.time(),
                base.solver(),
                base.probes());
        try (Fixture fixture = server(MEMORY, 600)) {
            Claim inTheWay = hold(fixture, MEMORY);
            assertThatThrownBy(() -> fixture.client.check(refined.apply(0))).hasMessageContaining("no room to read");
            String fits = fixture.client.submit(refined.apply(0), "").id();
            String tooLarge = fixture.client.submit(refined.apply(2), "").id();
            inTheWay.close();
            assertThat(fixture.client.watch(fits, change -> {}).state()).isEqualTo(Job.State.DONE);
            fixture.client.watch(tooLarge, change -> {});
            assertThat(kindOf(() -> fixture.client.fetch(tooLarge, Observer.NONE)))
                    .isEqualTo(Kind.OVER_LIMIT);
        }
    }

    @Test
    void aLargeCheckThatRaisesItsClaimDoesNotWaitForItself() {
        try (Fixture fixture = server(MEMORY, 600);
                Claim check = fixture.engine.claim(Admission.Purpose.CHECK, "", Stop.untimed(), 0)) {
            check.require(Need.here(MEMORY / 2), obstacle -> {});
            check.require(Need.here(MEMORY * 2 / 3), obstacle -> {});
            assertThat(fixture.engine.admission.claimedBytes()).isEqualTo(MEMORY * 2 / 3);
        }
    }

    @Test
    void longSmallSolvesAndJobsKeepNoQuickOneWaiting() throws InterruptedException {
        try (Fixture fixture = new Fixture(state)) {
            fixture.client.submit(problem(ENDLESS), "");
            fixture.client.submit(problem(ENDLESS), "");
            int endless = fixture.engine.admission.places(true) + 1;
            for (int i = 0; i < endless; i++) {
                callers.execute(() -> kindOf(() -> fixture.client.solve(problem(ENDLESS))));
            }
            await(() -> fixture.engine.admission.running() == endless + 2);
            assertThat(fixture.client.solve(problem("time.end=1")).timeSteps()).isPositive();
        }
    }

    @Test
    void oneTokenCannotFillTheQueueForAnother() throws InterruptedException {
        try (Fixture fixture = new Fixture(settings(1, 600, 600), Fixture.withTokens(), null, 0)) {
            Claim inTheWay = hold(fixture, fixture.engine.admission.capacity());
            SteklovClient first = fixture.client.withToken(FIRST);
            Problem large = problem(LARGE, ENDLESS);
            callers.execute(() -> kindOf(() -> first.solve(large)));
            await(() -> fixture.engine.admission.waiting() == 1);
            assertThat(kindOf(() -> first.solve(large))).isEqualTo(Kind.BUSY);
            assertThatThrownBy(() -> fixture.client
                            .withToken(SECOND)
                            .withTimeout(Duration.ofSeconds(1))
                            .solve(large))
                    .hasMessageContaining("it was waiting for the solves before it");
            inTheWay.close();
        }
    }

    @Test
    void aFreePlaceGoesToTheTokenWithTheFewestJobsRunning() throws InterruptedException {
        try (Fixture fixture = new Fixture(settings(4, 600, 600), Fixture.withTokens(), state, 10)) {
            SteklovClient first = fixture.client.withToken(FIRST);
            SteklovClient second = fixture.client.withToken(SECOND);
            List<String> endless = Stream.generate(
                            () -> first.submit(problem(ENDLESS), "").id())
                    .limit(fixture.engine.admission.places(true) + 1)
                    .toList();
            String needsNoPlace = second.submit(problem(), "").id();
            assertThat(second.watch(needsNoPlace, change -> {}).state()).isEqualTo(Job.State.DONE);

            second.submit(problem(ENDLESS), "");
            String id = second.submit(problem(), "").id();
            awaitWaitingFor(second, id, "places for jobs");
            first.cancel(endless.get(0));
            first.cancel(endless.get(1));
            assertThat(second.watch(id, change -> {}).state()).isEqualTo(Job.State.DONE);
        }
    }

    @Test
    void smallJobsLeaveHalfTheReserveToCallers() throws InterruptedException {
        long memory = 400_000_000;
        try (Fixture fixture = server(memory, 600)) {
            Claim large = hold(fixture, memory);
            Claim small = hold(fixture, memory / 20);
            Problem notTiny = problem("mesh.rectangle.cells=[100,100]", "time={end=1,scheme='euler',step=1}");
            String id = fixture.client.submit(notTiny, "").id();
            awaitWaitingFor(fixture.client, id, "memory");
            assertThat(fixture.client.solve(notTiny).timeSteps()).isEqualTo(1);
            small.close();
            assertThat(fixture.client.watch(id, change -> {}).state()).isEqualTo(Job.State.DONE);
            large.close();
        }
    }

    @Test
    void tinyCallsPassWhenSmallSolvesFillTheReserveAndALargeJobWaitsForThem() throws InterruptedException {
        long memory = 200_000_000;
        try (Fixture fixture = server(memory, 600)) {
            List<Claim> inTheWay = Stream.generate(() -> hold(fixture, Admission.Purpose.SOLVE, memory / 20))
                    .limit(4)
                    .toList();
            Problem nearlyAll = problem("mesh.rectangle.cells=[490,490]", "time={end=1,scheme='euler',step=1}");
            String large = fixture.client.submit(nearlyAll, "").id();
            awaitWaitingFor(fixture.client, large, "memory");

            assertThat(fixture.client.check(problem()).warnings()).isEmpty();
            assertThat(fixture.client.solve(problem("time.end=1")).timeSteps()).isPositive();
            String tiny = fixture.client.submit(problem(), "").id();
            assertThat(fixture.client.watch(tiny, change -> {}).state()).isEqualTo(Job.State.DONE);
            assertThat(kindOf(() -> fixture.client.submit(problem("species.u.source=kappa"), "")))
                    .isEqualTo(Kind.BAD_INPUT);
            inTheWay.forEach(Claim::close);
        }
    }

    @Test
    void waitingDoesNotCountAgainstAJobsLimit() throws InterruptedException {
        try (Fixture fixture = server(20_000_000, 2)) {
            Claim inTheWay = hold(fixture, 20_000_000);
            String id = fixture.client.submit(problem(), "").id();
            awaitWaitingFor(fixture.client, id, "memory");
            assertThat(kindOf(() -> fixture.client.solve(problem()))).isEqualTo(Kind.TIMED_OUT);
            inTheWay.close();
            assertThat(fixture.client.watch(id, change -> {}).state()).isEqualTo(Job.State.DONE);
        }
    }

    @Test
    void memoryThatIsWantedMidwayIsWaitedFor() throws InterruptedException {
        Problem wantsMore = problem(LARGE, "solver={preconditioner='sobolev-exact',subdomains=1024}");
        long memory = 200_000_000;
        long leavesOnlyTheEstimate =
                (long) (0.9 * memory) - checkAlone(wantsMore).memoryBytes() - 1000;
        try (Fixture fixture = server(memory, 600)) {
            Claim inTheWay = hold(fixture, leavesOnlyTheEstimate);
            assertThat(kindOf(() -> fixture.client.solve(wantsMore))).isEqualTo(Kind.BUSY);
            String id = fixture.client.submit(wantsMore, "").id();
            awaitWaitingFor(fixture.client, id, "memory");
            await(() -> fixture.engine.admission.waiting() == 1);
            inTheWay.close();
            assertThat(fixture.client.watch(id, change -> {}).state()).isEqualTo(Job.State.DONE);
        }
    }

    @Test
    void aJobKeepsItsCheckpointOnAServerThatIsTooSmall() throws InterruptedException {
        Problem problem = problem("time={end=1,scheme='euler',step=2e-4}");
        String id;
        try (Fixture fixture = new Fixture(state)) {
            id = fixture.client.submit(problem, "").id();
            await(() -> Files.exists(state.resolve("jobs/" + id + "/checkpoint.pb")));
            fixture.server.drain(Duration.ofSeconds(30));
        }
        try (Fixture fixture = server(3_000_000, 600)) {
            awaitWaitingFor(fixture.client, id, "a server with");
        }
        try (Fixture fixture = new Fixture(state)) {
            fixture.client.watch(id, change -> {});
            assertThat(fixture.client.fetch(id, Observer.NONE).warnings().toString())
                    .contains("from a checkpoint");
        }
    }
}
