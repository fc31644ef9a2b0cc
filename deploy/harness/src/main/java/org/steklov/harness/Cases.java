package org.steklov.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.steklov.Cancellation;
import org.steklov.client.SteklovClient;
import org.steklov.problem.Problem;
import org.steklov.problem.ProblemFile;
import org.steklov.result.Frame;
import org.steklov.result.Observer;
import org.steklov.result.Summary;
import org.steklov.solver.Solver;

/** The problems that are measured. */
final class Cases {
    /** With this no two subdomains are alike. */
    static final String VARYING = "1 + 0.25*x + 0.5*x*y";

    static final String COUPLED = "papers/kammogne-1-square";

    static final String SMALL_WORKER = "170m";

    private Cases() {}

    static Path exampleFile(String name) {
        return Daemon.ROOT.resolve("examples/" + name + ".toml");
    }

    static Problem example(String name, String... overrides) {
        return ProblemFile.read(exampleFile(name), List.of(overrides)).problem();
    }

    static String cells(int across) {
        return "mesh.rectangle.cells=[" + across + "," + across + "]";
    }

    static Problem coupled(int across, String... overrides) {
        return example(COUPLED, ofCoupled(across, overrides));
    }

    /** The overrides that make {@link #coupled} of its example. */
    static String[] ofCoupled(int across, String... more) {
        return Stream.concat(Stream.of(cells(across), "species.u.diffusion=" + VARYING), Stream.of(more))
                .toArray(String[]::new);
    }

    /** Steps in time whose subdomains need two workers with a heap of {@link #SMALL_WORKER}. */
    static Problem forTwoWorkers(int steps) {
        return example(
                "schnakenberg", cells(200), "time={end=" + 0.001 * steps + ",scheme='euler',step=0.001,frames=2}");
    }

    static Problem scalar(int across) {
        return scalar(square(across));
    }

    static Problem scalarInTime(int across, int steps) {
        return scalar(square(across) + "\n[time]\nscheme = 'euler'\nstep = 1\nend = " + steps);
    }

    static String square(int across) {
        return "rectangle = { from = [-1, -1], to = [1, 1], cells = [" + across + ", " + across + "] }";
    }

    static String cube(int across) {
        return "box = { cells = [" + across + ", " + across + ", " + across + "] }";
    }

    static Problem scalar(String mesh, String... overrides) {
        return ProblemFile.parse(Path.of("scalar.toml"), scalarFile(mesh), List.of(overrides))
                .problem();
    }

    static String scalarFile(String mesh) {
        return """
                [mesh]
                %s
                [species.u]
                diffusion = '%s'
                source = '1 + x + y - u'
                dirichlet = { all = 0 }
                """.formatted(mesh, VARYING);
    }

    /** The server's time, without making or reading the mesh. */
    static double seconds(Summary summary) {
        return summary.seconds().total() - summary.seconds().mesh();
    }

    static Summary best(SteklovClient client, Problem problem, int runs) {
        return Stream.generate(() -> client.solve(problem))
                .limit(runs)
                .min(Comparator.comparingDouble(Cases::seconds))
                .orElseThrow();
    }

    /** The best time of an example as a command of its own, with its files. */
    static double coldSeconds(String example, int runs) throws IOException {
        double best = Double.POSITIVE_INFINITY;
        for (int run = 0; run < runs; run++) {
            long start = System.nanoTime();
            Daemon.run("./steklov", "solve", "examples/" + example + ".toml", "--out", "deploy/harness/target/cold");
            best = Math.min(best, (double) (System.nanoTime() - start) * 1e-9);
        }
        return best;
    }

    static Observer seeingFrames(Consumer<Frame> action) {
        return new Observer() {
            @Override
            public boolean wantsFields() {
                return true;
            }

            @Override
            public void frame(Frame frame) {
                action.accept(frame);
            }
        };
    }

    /** The most that is alive in this process at any frame of a solve. */
    static long liveBytes(Solver solver, Problem problem) {
        Runtime runtime = Runtime.getRuntime();
        long[] most = {0};
        Observer observer = seeingFrames(frame -> {
            System.gc();
            most[0] = Math.max(most[0], runtime.totalMemory() - runtime.freeMemory());
        });
        solver.solve(problem, Solver.Context.of(observer, Cancellation.NEVER));
        return most[0];
    }
}
