package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.mesh.Mesh;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.Problem;
import org.steklov.problem.ProblemFile;
import org.steklov.result.Frame;
import org.steklov.result.Observer;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;
import org.steklov.solver.team.Threads;

/** Problems for tests: one species on the unit square, changed by overrides. */
public final class Problems {
    private static final String BASE = """
            [mesh]
            rectangle = { from = [0, 0], to = [1, 1], cells = [32, 32] }
            [species.u]
            diffusion = 1
            """;

    private Problems() {}

    /** The overrides are separated by semicolons. */
    public static Problem of(String overrides) {
        return ProblemFile.parse(
                        Path.of("test.toml"),
                        BASE,
                        Stream.of(overrides.split(";", -1))
                                .map(String::strip)
                                .filter(one -> !one.isEmpty())
                                .toList())
                .problem();
    }

    /** With {@code -Dworkers=3}, every problem is solved by so many {@link Threads}. */
    public static Solver solver() {
        int workers = Integer.getInteger("workers", 0);
        return new Solver(2, 0, workers == 0 ? null : Threads.even(workers));
    }

    public static Summary solve(String overrides) {
        try (Solver solver = solver()) {
            return solver.solve(of(overrides));
        }
    }

    /** Every frame, and the result last. */
    public static List<Frame> frames(String overrides) {
        List<Frame> frames = new ArrayList<>();
        try (Solver solver = solver()) {
            solver.solve(of(overrides), recording(frames::add));
        }
        return frames;
    }

    public static Solver.Context recording(Consumer<Frame> frames) {
        Observer recorder = new Observer() {
            @Override
            public boolean wantsFields() {
                return true;
            }

            @Override
            public void frame(Frame frame) {
                frames.accept(frame);
            }
        };
        return Solver.Context.of(recorder, Cancellation.NEVER);
    }

    public static Statistics u(String overrides) {
        return solve(overrides).species("u");
    }

    /** Species u of a problem that must give no warning. */
    public static Statistics quietly(String overrides) {
        Summary summary = solve(overrides);
        assertThat(summary.warnings()).isEmpty();
        return summary.species("u");
    }

    public static String warnings(String overrides) {
        return String.join("\n", solve(overrides).warnings());
    }

    /** The unit interval, as a strip one cell wide. */
    public static String line(int cells) {
        return "mesh.rectangle={from=[0,0],to=[1," + 1.0 / cells + "],cells=[" + cells + ",1]};";
    }

    /** The unit interval itself. */
    public static String interval(int cells) {
        return "mesh.interval={cells=" + cells + "};";
    }

    /** The unit interval, square or cube. */
    public static String unit(int dimension, int cells) {
        return List.of(interval(cells), square(cells), cube(cells)).get(dimension - 1);
    }

    /** The order at which the largest relative error of any species falls, from so many cells to twice as many. */
    public static double order(IntFunction<String> byCells, int cells) {
        return Math.log(worstError(byCells.apply(cells)) / worstError(byCells.apply(2 * cells))) / Math.log(2);
    }

    public static double worstError(String overrides) {
        return solve(overrides).species().stream()
                .filter(one -> one.l2Error().isPresent())
                .mapToDouble(one -> one.l2Error().orElseThrow() / one.l2Norm())
                .max()
                .orElseThrow();
    }

    public static SteklovException failure(String overrides) {
        return catchThrowableOfType(SteklovException.class, () -> solve(overrides));
    }

    public static String square(int cells) {
        return "mesh.rectangle.cells=[" + cells + "," + cells + "];";
    }

    public static String cube(int cells) {
        return "mesh={box={from=[0,0,0],to=[1,1,1],cells=[" + cells + "," + cells + "," + cells + "]}};";
    }

    public static Problem on(Mesh mesh, String overrides) {
        Problem base = of(overrides);
        return base.toBuilder()
                .mesh(MeshSpec.of(mesh)
                        .refine(base.mesh().refine())
                        .order(base.mesh().order())
                        .build())
                .build();
    }
}
