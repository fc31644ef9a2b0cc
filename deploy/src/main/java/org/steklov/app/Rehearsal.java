package org.steklov.app;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.steklov.cli.Terminal;

/** The commands from which the launcher makes its archive of classes. Between them they take the paths that most solves take. */
public final class Rehearsal {
    private static final List<List<String>> OVERRIDES = List.of(
            List.of(),
            List.of(
                    "time={end=1e-3, frames=1, then='steady'}",
                    "species.c={diffusion=1, initial='exp(-x^2)', source='T*(1 - c^2) + if(t < 1, exp(-y^2), 0)'}"),
            List.of(
                    "mesh={box={cells=[6,6,6]}}",
                    "regions={core='x^2 + y^2 + z^2 < 0.5', shell='not core'}",
                    "species={T={diffusion={core=1e5, shell=1}, source='sin(x)', dirichlet={top=0}}}",
                    "output={}",
                    "solver.preconditioner=multigrid"));

    private Rehearsal() {}

    /** The arguments are the heat sink's file, and a folder for results. It exits with the worst of the commands' codes. */
    public static void main(String[] arguments) {
        Terminal terminal = Streams.open();
        WarmUp.startFor(List.of("solve"));
        int worst = 0;
        for (List<String> overrides : OVERRIDES) {
            String folder = Path.of(arguments[1], "results-" + OVERRIDES.indexOf(overrides))
                    .toString();
            Stream<String> words = Stream.concat(
                    Stream.of("solve", arguments[0], "--out", folder),
                    overrides.stream().flatMap(override -> Stream.of("--set", override)));
            worst = Math.max(worst, Main.run(terminal, words.toArray(String[]::new)));
        }
        System.exit(worst);
    }
}
