package org.steklov.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.steklov.SteklovException;
import org.steklov.client.SteklovClient;
import org.steklov.problem.Problem;
import org.steklov.result.Job;
import org.steklov.result.Observer;
import org.steklov.result.Progress;
import org.steklov.result.Summary;
import org.steklov.solver.Solver;

/** Jobs on workers that have just enough memory, so that any buffer that stayed would end them. */
@Timeout(240)
class ClusterJobsIT {
    /** The members live too briefly for the optimizing compiler. Narrow vectors choose the scalar kernels, which do not need it. */
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:MaxVectorSize=16";

    @TempDir
    Path state;

    private static void awaitWaitingFor(SteklovClient client, String id, String words) throws InterruptedException {
        while (true) {
            Job job = client.jobs().stream()
                    .filter(one -> one.id().equals(id))
                    .findFirst()
                    .orElseThrow();
            assertThat(job.state()).isIn(Job.State.QUEUED, Job.State.RUNNING);
            if (job.progress().map(Progress::waitingFor).orElse("").contains(words)) {
                return;
            }
            Thread.sleep(50);
        }
    }

    private static Summary result(SteklovClient client, String id) {
        client.watch(id, change -> {});
        return client.fetch(id, Observer.NONE);
    }

    private static Summary largestAdmitted(SteklovClient client) {
        for (int across = 500; ; across -= 10) {
            try {
                return client.solve(Cases.scalarInTime(across, 3));
            } catch (SteklovException e) {
                assertThat(e).hasMessageContaining("add workers");
            }
        }
    }

    private static void assertRunsCleanly(Daemon member) throws IOException {
        assertThat(member.log()).doesNotContain("SEVERE", "out of memory", "was lost");
    }

    @Test
    void jobsWaitForWorkersAndForEachOtherAndKeepTheirCheckpoints() throws Exception {
        Problem problem = Cases.forTwoWorkers(12);
        try (Cluster cluster = new Cluster(2, QUICK_START, "--state", state.toString(), "--checkpoint-seconds", "0");
                Solver local = new Solver()) {
            String first;
            String second;
            try (SteklovClient client = cluster.start().connect()) {
                first = client.submit(problem, "").id();
                while (!Files.exists(state.resolve("jobs/" + first + "/grid.pb"))) {
                    Thread.sleep(10);
                }
                second = client.submit(Cases.forTwoWorkers(2), "").id();
                awaitWaitingFor(client, second, "of the workers' memory");
                while (!Files.exists(state.resolve("jobs/" + first + "/checkpoint.pb"))) {
                    Thread.sleep(10);
                }
                cluster.terminate();
            }
            cluster.server();
            Daemon survivor = cluster.worker(0);
            try (SteklovClient client = cluster.server().connect()) {
                awaitWaitingFor(client, first, "the one that is there has");
                assertThat(client.solve(Cases.coupled(8)).workers()).isEqualTo(1);
                assertThat(largestAdmitted(client).timeSteps()).isEqualTo(3);

                cluster.worker(1);
                Summary resumed = result(client, first);
                assertThat(resumed.warnings().toString()).contains("from a checkpoint");
                assertThat(resumed.species("u").l2Norm())
                        .isCloseTo(local.solve(problem).species("u").l2Norm(), withinPercentage(1e-6));
                assertThat(result(client, second).workers()).isEqualTo(2);
                assertThatThrownBy(() -> client.submit(Cases.coupled(800), "")).hasMessageContaining("add workers");
                for (Daemon member : List.of(survivor, cluster.worker(1), cluster.server())) {
                    assertRunsCleanly(member);
                }

                cluster.killWorker(1);
                while (!survivor.log().contains("WARNING ignite: ")) {
                    Thread.sleep(50);
                }
            }
        }
    }
}
