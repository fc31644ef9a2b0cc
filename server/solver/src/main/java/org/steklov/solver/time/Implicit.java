package org.steklov.solver.time;

import java.util.function.Supplier;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.nodal.Lumping;

/**
 * What implicit steps need, which a run of explicit ones never asks for.
 *
 * @param solver gives the same one each time
 * @param stepCost the work of an adaptive step, in nanoseconds on a typical core
 * @param fitsBesideNodes whether there is memory for its factors and for the equations at the nodes together
 */
public record Implicit(Supplier<LinearSolver> solver, double stepCost, boolean fitsBesideNodes) {
    /** The same, where to ask for the solver gives up the equations at the nodes, unless both fit. */
    Implicit displacing(Lumping lumping) {
        Supplier<LinearSolver> alone = () -> {
            lumping.giveUp();
            return solver.get();
        };
        return fitsBesideNodes ? this : new Implicit(alone, stepCost, fitsBesideNodes);
    }
}
