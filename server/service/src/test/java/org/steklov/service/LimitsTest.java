package org.steklov.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.service.Fixture.ENDLESS;
import static org.steklov.service.Fixture.LARGE;
import static org.steklov.service.Fixture.await;
import static org.steklov.service.Fixture.kindOf;
import static org.steklov.service.Fixture.problem;
import static org.steklov.service.Fixture.settings;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.result.Grid;
import org.steklov.result.Summary;
import org.steklov.service.Fixture.Recording;

@Timeout(120)
class LimitsTest {
    private final ExecutorService callers = Executors.newCachedThreadPool();

    @AfterEach
    void stopCallers() {
        callers.shutdownNow();
    }

    @Test
    void whatCanNeverFitIsRefusedWithTheNumbers() {
        try (Fixture fixture = new Fixture(settings(4, 600, 600))) {
            SteklovException refusal = catchThrowableOfType(
                    SteklovException.class, () -> fixture.client.solve(problem("mesh.rectangle.cells=[5000,5000]")));
            assertThat(refusal.kind()).isEqualTo(Kind.OVER_LIMIT);
            assertThat(refusal).hasMessageContainingAll("needs about", "1.5 GB");
        }
    }

    @Test
    void aFullQueueRefusesButASmallSolvePassesAndAllRecovers() throws InterruptedException {
        try (Fixture fixture = new Fixture(settings(1, 600, 600))) {
            Admission admission = fixture.engine.admission;
            List<Future<Summary>> endless = new ArrayList<>();
            for (int i = 0; i < 3; i++) {
                endless.add(callers.submit(() -> fixture.client.solve(problem(ENDLESS, LARGE))));
            }
            // Each runs as a small solve until its mesh is made, so only one that waits shows that both places are
            // taken.
            await(() -> admission.running() == 2 && admission.waiting() == 1);
            assertThat(kindOf(() -> fixture.client.solve(problem(ENDLESS, LARGE))))
                    .isEqualTo(Kind.BUSY);
            assertThat(fixture.client.solve(problem()).species("u").max()).isEqualTo(2);
            endless.forEach(call -> call.cancel(true));
            await(() -> admission.running() + admission.waiting() == 0);
            assertThat(admission.claimedBytes()).isZero();
            assertThat(fixture.client.solve(problem("time.end=1")).timeSteps()).isPositive();
        }
    }

    @Test
    void aDeadlineOrADeadClientEndsTheWork() throws InterruptedException {
        try (Fixture fixture = new Fixture(settings(1, 600, 600))) {
            assertThatThrownBy(() ->
                            fixture.client.withTimeout(Duration.ofSeconds(2)).solve(problem(ENDLESS)))
                    .isInstanceOfSatisfying(
                            SteklovException.class, e -> assertThat(e.kind()).isEqualTo(Kind.TIMED_OUT))
                    .hasMessageContaining("it had reached");
            await(() -> fixture.engine.admission.running() == 0);
            Future<Summary> call = callers.submit(() -> fixture.client.solve(problem(ENDLESS)));
            await(() -> fixture.engine.admission.running() == 1);
            fixture.client.close();
            await(() -> fixture.engine.admission.running() == 0 && call.isDone());
        }
    }

    @Test
    void theServersOwnCapEndsIt() {
        try (Fixture fixture = new Fixture(settings(1, 1, 600))) {
            assertThatThrownBy(() -> fixture.client.solve(problem(ENDLESS)))
                    .hasMessageContaining("limit is 1 s")
                    .hasMessageContaining("it had reached t = ");
        }
    }

    @Test
    void aClientThatStopsReadingHoldsLittleAndIsDropped() {
        try (Fixture fixture = new Fixture(settings(1, 600, 1))) {
            Recording stalling = new Recording() {
                @Override
                public void grid(Grid grid) {
                    while (fixture.engine.admission.running() > 0) {
                        LockSupport.parkNanos(10_000_000);
                    }
                }
            };
            assertThatThrownBy(() -> fixture.client.solve(
                            problem("mesh.rectangle.cells=[100,100]", ENDLESS, "time.end=1e4", "time.frames=100000"),
                            stalling))
                    .isInstanceOf(SteklovException.class);
            assertThat(stalling.frames.size() * 8L * 101 * 101).isLessThan(20_000_000);
        }
    }

    @Test
    void concurrentSolvesDoNotDisturbEachOther() throws Exception {
        try (Fixture fixture = new Fixture(
                new Settings(2, 1_000_000_000, 100_000_000, 64, Duration.ofMinutes(1), Duration.ofMinutes(1)))) {
            List<Future<Summary>> answers = IntStream.range(0, 48)
                    .mapToObj(i -> callers.submit(() -> fixture.client.solve(problem(
                            "mesh.rectangle.cells=[48,48]",
                            "species.u.source=" + i + " - u",
                            "species.u.dirichlet.all=" + i))))
                    .toList();
            for (int i = 0; i < answers.size(); i++) {
                assertThat(answers.get(i).get().species("u").integral()).isCloseTo(i, within(1e-5));
            }
        }
    }
}
