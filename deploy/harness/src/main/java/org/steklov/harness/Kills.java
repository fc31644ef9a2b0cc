package org.steklov.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Kills a server at random moments while it takes and runs jobs, and checks that each accepted job ends with the right answer. */
@Command(name = "kills", description = "Kill a server with jobs again and again, and check that none is lost.")
final class Kills implements Callable<Integer> {
    @Option(names = "--count", description = "How many kills (default: ${DEFAULT-VALUE}).")
    private int count = 20;

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Problem> problems = List.of(
                Cases.coupled(128), Cases.coupled(32), Cases.example("schnakenberg", Cases.cells(32), "time.end=0.5"));
        Map<String, Integer> accepted = new ConcurrentHashMap<>();
        Path state = Files.createTempDirectory(Daemon.ROOT.resolve("deploy/harness/target"), "state");
        String[] flags = {"--state", state.toString(), "--checkpoint-seconds", "0"};
        Random random = new Random(1);
        for (int kill = 0; kill < count; kill++) {
            try (Daemon server = Daemon.serve(Map.of(), flags);
                    SteklovClient client = server.connect()) {
                Thread submitter = new Thread(() -> submit(client, problems, accepted));
                submitter.start();
                Thread.sleep(300 + random.nextInt(2500));
                server.kill();
                submitter.join();
            }
        }
        int wrong = 0;
        int resumed = 0;
        try (Daemon server = Daemon.serve(Map.of(), flags);
                SteklovClient client = server.connect()) {
            List<Summary> expected = problems.stream().map(client::solve).toList();
            for (Map.Entry<String, Integer> job : accepted.entrySet()) {
                client.watch(job.getKey(), change -> {});
                Collector frames = new Collector();
                Summary summary = client.fetch(job.getKey(), frames);
                double norm = expected.get(job.getValue()).species("u").l2Norm();
                int wanted = 1
                        + problems.get(job.getValue())
                                .time()
                                .map(span -> span.frames() + 1)
                                .orElse(0);
                wrong += Math.abs(summary.species("u").l2Norm() / norm - 1) < 1e-4 && frames.count == wanted ? 0 : 1;
                resumed += summary.warnings().toString().contains("checkpoint") ? 1 : 0;
            }
        }
        Bench.print(
                "%d kills, %d jobs accepted and fetched, %d of them from a checkpoint, %d wrong",
                count, accepted.size(), resumed, wrong);
        return wrong == 0 ? 0 : 1;
    }

    private static void submit(SteklovClient client, List<Problem> problems, Map<String, Integer> accepted) {
        try {
            for (int i = problems.size() - 1; i >= 0; i--) {
                accepted.put(client.submit(problems.get(i), "kills").id(), i);
            }
        } catch (SteklovException e) {
            Bench.print("killed while a job was being submitted");
        }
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
