package org.steklov.solver.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steklov.solver.Problems.square;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.Cancellation;
import org.steklov.problem.Problem;
import org.steklov.result.Summary;
import org.steklov.solver.Problems;
import org.steklov.solver.Solver;
import org.steklov.solver.host.Caller;
import org.steklov.solver.host.Checkpoint;
import org.steklov.solver.host.Memory;
import org.steklov.solver.placement.Soloist;
import org.steklov.solver.team.Threads;

/** When a small problem of many steps leaves a team for one worker. */
@Timeout(60)
class OnWorkersTest {
    private static final String COOLING = square(4)
            + "solver.subdomains=2; species.u={diffusion=1,source='-u^2',initial='1 + x'}; time={end=1,frames=50,scheme='euler'};";

    private final List<Integer> frames = new ArrayList<>();

    /** Takes every checkpoint, none of which may show in the answer. */
    private static final class Job implements Checkpoint.Store {
        private Optional<Checkpoint> latest = Optional.empty();

        @Override
        public Optional<Checkpoint> latest() {
            return latest;
        }

        @Override
        public void offer(Supplier<Checkpoint> checkpoint) {
            latest = Optional.of(checkpoint.get());
        }
    }

    private static Summary solveHere(Problem problem, long bytes, Caller caller) {
        try (Solver solver = new Solver(1, 0)) {
            return solver.solve(
                    problem,
                    new Solver.Context(
                            caller.observer(), caller.cancellation(), caller.memory(), caller.checkpoints()));
        }
    }

    private Summary solve(String problem, Soloist soloist) {
        try (Solver solver = new Solver(1, 0, Threads.even(2).with(soloist))) {
            Solver.Context recording = Problems.recording(frame -> frames.add(frame.index()));
            return solver.solve(
                    Problems.of(problem),
                    new Solver.Context(recording.observer(), Cancellation.NEVER, recording.memory(), new Job()));
        }
    }

    private void assertAsIfAlone(Summary summary, String problem) {
        assertThat(summary)
                .usingRecursiveComparison()
                .ignoringFields("seconds", "workers")
                .isEqualTo(Problems.solve(problem));
        assertThat(frames).hasSize(52).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({"0.02, 2", "0.001, 1"})
    void itDoesOnlyAfterManyQuestions(double step, int workers) {
        String problem = COOLING + "time.step=" + step;
        Summary summary = solve(problem, OnWorkersTest::solveHere);
        assertThat(summary.workers()).isEqualTo(workers);
        assertAsIfAlone(summary, problem);
    }

    @Test
    void itStaysWithTheTeamIfNoWorkerHasTheRoom() {
        String problem = COOLING + "time.step=0.001";
        Summary summary = solve(problem, (whole, bytes, caller) -> {
            throw Memory.exceeded(bytes, 0);
        });
        assertThat(summary.workers()).isEqualTo(2);
        assertAsIfAlone(summary, problem);
    }
}
