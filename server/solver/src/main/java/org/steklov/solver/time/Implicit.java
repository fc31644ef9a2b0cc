package org.steklov.solver.time;

import java.util.function.Supplier;
import org.steklov.solver.linear.LinearSolver;

/**
 * What implicit steps need, which a run of explicit ones never asks for.
 *
 * @param solver gives the same one each time
 * @param stepCost the work of an adaptive step, in nanoseconds on a typical core
 */
public record Implicit(Supplier<LinearSolver> solver, double stepCost) {

    /** The same, which tells whenever its solver has been asked for. The solver has made its own claims on memory by then. */
    Implicit announcing(Runnable listener) {
        Supplier<LinearSolver> announced = () -> {
            LinearSolver made = solver.get();
            listener.run();
            return made;
        };
        return new Implicit(announced, stepCost);
    }
}
