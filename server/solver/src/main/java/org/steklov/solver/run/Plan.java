package org.steklov.solver.run;

import org.steklov.problem.Problem;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.partition.Space;

/**
 * A problem that has been read and sized, and for which the memory has been claimed.
 *
 * @param meshKey names the mesh in the cache
 */
record Plan(Problem problem, String meshKey, Space space, WeakForm weak, Estimate estimate, Allowance allowance) {
    /** Without room for implicit steps, those count as so many times dearer. If they are still wanted, the solve is refused. */
    private static final double WITHOUT_ROOM = 100;

    /** Where they would displace explicit steps for good, a mere hope must not begin them. */
    private static final double WITHOUT_RETURN = 4;

    boolean isOnWorkers() {
        return allowance.need().onWorkers() > 0;
    }

    /** If not, only explicit steps can be taken. */
    boolean hasRoomForFactors() {
        return allowance.room() != Allowance.Room.NODES_ALONE;
    }

    /** If not, the factors displace the equations at the nodes. */
    boolean hasRoomForBoth() {
        return allowance.room() == Allowance.Room.BOTH;
    }

    /** The work of an implicit step, as the choice of steps is to see it. */
    double implicitStepCost() {
        return switch (allowance.room()) {
            case BOTH -> estimate.stepCost();
            case EITHER -> WITHOUT_RETURN * estimate.stepCost();
            case NODES_ALONE -> WITHOUT_ROOM * estimate.stepCost();
        };
    }
}
