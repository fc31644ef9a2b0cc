package org.steklov.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import org.steklov.SteklovException;
import org.steklov.client.SteklovClient;
import org.steklov.problem.Problem;
import org.steklov.result.Frame;
import org.steklov.result.Observer;
import org.steklov.result.Summary;
import org.steklov.solver.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Stops a server or a cluster at random moments while it takes and runs jobs, and checks that each accepted job ends right. */
@Command(
        name = "kills",
        description = "Kill a server, workers and whole clusters again and again, and check that no job is lost.")
final class Kills implements Callable<Integer> {
    /** A job that has not ended by then is lost. */
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);

    private enum Blow {
        SERVER,
        WORKER,
        ALL_WORKERS,
        CLUSTER,
        CLUSTER_GRACEFULLY
    }

    @Option(names = "--count", description = "How many kills of a lone server (default: ${DEFAULT-VALUE}).")
    private int count = 20;

    @Option(names = "--cluster-count", description = "How many in a cluster (default: ${DEFAULT-VALUE}).")
    private int clusterCount = 15;

    private final Random random = new Random(1);

    @Override
    public Integer call() throws IOException, InterruptedException {
        Problem film = Cases.example("schnakenberg", Cases.cells(32), "time.end=0.5");
        int faults = trial(0, count, List.of(Blow.SERVER), List.of(film, Cases.coupled(32), Cases.coupled(128)));
        faults += trial(2, clusterCount, List.of(Blow.values()), List.of(Cases.forTwoWorkers(150), Cases.coupled(32)));
        return faults == 0 ? 0 : 1;
    }

    private int trial(int workers, int blows, List<Blow> kinds, List<Problem> problems)
            throws IOException, InterruptedException {
        Map<String, Problem> accepted = new ConcurrentHashMap<>();
        Path state = Files.createTempDirectory(Daemon.ROOT.resolve("deploy/harness/target"), "state");
        try (Cluster cluster = new Cluster(workers, "", "--state", state.toString(), "--checkpoint-seconds", "0")) {
            for (int blow = 0; blow < blows; blow++) {
                try (SteklovClient client = cluster.start().connect()) {
                    Thread submitter = new Thread(() -> submit(client, problems, accepted));
                    submitter.start();
                    // A cluster that has just started is slow to reach its first checkpoint.
                    Thread.sleep(300 + random.nextInt(workers == 0 ? 2500 : 12_000));
                    strike(cluster, kinds.get(blow % kinds.size()));
                    submitter.join();
                }
            }
            try (SteklovClient client = cluster.start().connect()) {
                return verify(
                        client.withTimeout(LONGEST_WAIT), accepted, blows + " kills with " + workers + " workers");
            }
        }
    }

    private void strike(Cluster cluster, Blow blow) throws IOException {
        switch (blow) {
            case SERVER -> cluster.killServer();
            case WORKER -> cluster.killWorker(random.nextInt(cluster.size()));
            case ALL_WORKERS -> {
                for (int number = 0; number < cluster.size(); number++) {
                    cluster.killWorker(number);
                }
            }
            case CLUSTER -> cluster.kill();
            case CLUSTER_GRACEFULLY -> cluster.terminate();
        }
    }

    private static void submit(SteklovClient client, List<Problem> problems, Map<String, Problem> accepted) {
        try {
            problems.forEach(
                    problem -> accepted.put(client.submit(problem, "kills").id(), problem));
        } catch (SteklovException e) {
            Bench.print("a job was not accepted: %s", e);
        }
    }

    /** Returns how many jobs were lost or wrong. */
    private static int verify(SteklovClient client, Map<String, Problem> accepted, String title) {
        Map<Problem, Summary> expected = new HashMap<>();
        int faults = 0;
        int resumed = 0;
        try (Solver solver = new Solver()) {
            for (Map.Entry<String, Problem> job : accepted.entrySet()) {
                Collector frames = new Collector();
                Summary summary;
                try {
                    client.watch(job.getKey(), change -> {});
                    summary = client.fetch(job.getKey(), frames);
                } catch (SteklovException e) {
                    Bench.print("job %s is lost: %s", job.getKey(), e);
                    faults++;
                    continue;
                }
                double norm = expected.computeIfAbsent(job.getValue(), solver::solve)
                        .species("u")
                        .l2Norm();
                int wanted =
                        1 + job.getValue().time().map(span -> span.frames() + 1).orElse(0);
                faults += Math.abs(summary.species("u").l2Norm() / norm - 1) < 1e-4 && frames.count == wanted ? 0 : 1;
                resumed += summary.warnings().toString().contains("checkpoint") ? 1 : 0;
            }
        }
        Bench.print(
                "%s: %d jobs accepted, %d of them finished from a checkpoint, %d lost or wrong",
                title, accepted.size(), resumed, faults);
        return faults;
    }

    private static final class Collector implements Observer {
        int count;

        @Override
        public boolean wantsFields() {
            return true;
        }

        @Override
        public void frame(Frame frame) {
            count++;
        }
    }
}
