package org.steklov.solver.run;

import org.steklov.problem.Problem;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.host.Memory;
import org.steklov.solver.partition.Space;

/**
 * A problem that has been read and sized, and for which the memory has been claimed.
 *
 * @param meshKey names the mesh in the cache
 */
record Plan(Problem problem, String meshKey, Space space, WeakForm weak, Estimate estimate, Memory.Need need) {
    boolean isOnWorkers() {
        return need.onWorkers() > 0;
    }
}
