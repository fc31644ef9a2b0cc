package org.steklov.solver.run;

import org.steklov.problem.Problem;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.host.Memory;
import org.steklov.solver.host.Room;
import org.steklov.solver.partition.Space;

/**
 * A problem that has been read and sized, and for which the memory has been claimed.
 *
 * @param meshKey names the mesh in the cache
 */
record Plan(Problem problem, String meshKey, Space space, WeakForm weak, Estimate estimate, Sizing.Fit fit) {
    /** Without room for implicit steps, those count as so many times dearer. If they are still wanted, the solve is refused. */
    private static final double WITHOUT_ROOM = 100;

    boolean isOnWorkers() {
        return fit.need().onWorkers() > 0;
    }

    /** If not, only explicit steps can be taken. */
    boolean hasRoomToSolve() {
        return fit.bytes() >= estimate.bytes();
    }

    /** Where the solve finds what it needs beyond its estimate. */
    Room roomIn(Memory memory) {
        return isOnWorkers() ? memory::tryAddOnWorkers : memory;
    }

    /** The work of an implicit step, as the choice of steps is to see it. */
    double implicitStepCost() {
        return estimate.costs().stepWork() * (hasRoomToSolve() ? 1 : WITHOUT_ROOM);
    }
}
