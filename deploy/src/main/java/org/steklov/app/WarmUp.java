package org.steklov.app;

import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.Problem;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.Species;
import org.steklov.solver.Solver;

/** Solves a tiny problem on a core that is idle while a command reads its flags and its file. The real solve then finds its classes loaded. */
final class WarmUp {
    private static final int CELLS_ACROSS = 12;
    private static final int SUBDOMAINS = 4;

    private WarmUp() {}

    /** If these arguments ask for a solve in this process. */
    static void startFor(List<String> arguments) {
        boolean solvesHere = arguments.indexOf("studio") == 0
                || (arguments.indexOf("solve") == 0
                        && arguments.stream().noneMatch(word -> word.startsWith("--server")));
        if (solvesHere && Runtime.getRuntime().availableProcessors() > 1) {
            Thread thread = new Thread(WarmUp::solve, "warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void solve() {
        try (Solver solver = new Solver(1, 0)) {
            solver.solve(Problem.on(
                            MeshSpec.rectangle(CELLS_ACROSS, CELLS_ACROSS).build())
                    .species(Species.named("u")
                            .diffusion(1)
                            .source("x")
                            .dirichlet("left", 0)
                            .flux("top", "-u")
                            .build())
                    .solver(SolverOptions.builder().subdomains(SUBDOMAINS).build())
                    .build());
        } catch (RuntimeException | OutOfMemoryError e) {
            Logger.getLogger(WarmUp.class.getName()).log(Level.FINE, "the warm-up failed, which only costs time", e);
        }
    }
}
