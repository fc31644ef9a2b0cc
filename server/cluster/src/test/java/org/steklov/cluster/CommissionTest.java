package org.steklov.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.steklov.Cancellation;
import org.steklov.problem.Problem;
import org.steklov.problem.ProblemFile;
import org.steklov.result.Frame;
import org.steklov.result.Observer;
import org.steklov.result.Summary;
import org.steklov.solver.Solver;
import org.steklov.solver.host.Checkpoint;
import org.steklov.solver.host.Memory;

/** A whole solve on a worker of our own on loopback, against the same in this process. */
@Timeout(120)
class CommissionTest {
    private static final long AMPLE = 1L << 30;

    private static Worker worker;
    private static Coordinator coordinator;

    /** Keeps the frames, and starts from a checkpoint if it has one. */
    private static final class Recorder implements Observer, Checkpoint.Store {
        final List<Frame> frames = new ArrayList<>();
        final List<Checkpoint> checkpoints = new ArrayList<>();
        Optional<Checkpoint> start = Optional.empty();

        @Override
        public boolean wantsFields() {
            return true;
        }

        @Override
        public void frame(Frame frame) {
            frames.add(frame);
        }

        @Override
        public Optional<Checkpoint> latest() {
            return start;
        }

        @Override
        public void offer(Supplier<Checkpoint> checkpoint) {
            checkpoints.add(checkpoint.get());
        }

        Solver.Context context() {
            return new Solver.Context(this, Cancellation.NEVER, Memory.of(AMPLE), this);
        }
    }

    @BeforeAll
    static void start() throws IOException {
        Membership membership = WorkerTest.alone();
        worker = new Worker(membership, 1, AMPLE);
        coordinator = new Coordinator(membership, true);
    }

    @AfterAll
    static void stop() {
        coordinator.close();
        worker.close();
    }

    private static Problem problem(String source) {
        return ProblemFile.parse(Path.of("growth.toml"), """
        mesh.rectangle.cells = [4, 4]
        species.u = { diffusion = 1, initial = "1 + x" }
        time = { end = 2, step = 0.05, scheme = "euler", frames = 20 }
        """, List.of("species.u.source=" + source))
                .problem();
    }

    private static Summary onTheWorker(Problem problem, Recorder recorder) {
        return coordinator.soloist().orElseThrow().solve(problem, 1000, recorder.context());
    }

    private static Summary here(Problem problem, Recorder recorder) {
        try (Solver solver = new Solver(1, 0)) {
            return solver.solve(problem, recorder.context());
        }
    }

    @Test
    void goesOnFromACheckpointWithTheSameFramesAndSummary() {
        Problem problem = problem("-u^2");
        Recorder first = new Recorder();
        here(problem, first);
        Recorder local = new Recorder();
        Recorder remote = new Recorder();
        local.start = Optional.of(first.checkpoints.get(10));
        remote.start = local.start;

        assertThat(onTheWorker(problem, remote))
                .usingRecursiveComparison()
                .ignoringFields("seconds")
                .isEqualTo(here(problem, local));
        assertThat(remote.frames).hasSize(16).usingRecursiveComparison().isEqualTo(local.frames);
        assertThat(worker.sessions()).isZero();
    }

    @Test
    void aFailureComesAfterTheFramesThatPrecedeIt() {
        Problem problem = problem("u^2");
        Recorder local = new Recorder();
        Recorder remote = new Recorder();
        Throwable expected = catchThrowable(() -> here(problem, local));

        assertThatThrownBy(() -> onTheWorker(problem, remote)).hasMessage(expected.getMessage());
        assertThat(remote.frames)
                .hasSizeGreaterThan(2)
                .usingRecursiveComparison()
                .isEqualTo(local.frames);
    }
}
