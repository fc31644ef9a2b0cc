package org.steklov.solver.run;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steklov.problem.Problem;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.host.Memory.Need;
import org.steklov.solver.meshing.MeshSize;
import org.steklov.solver.placement.Placement;

/**
 * Fits a solve to the memory: by which way it starts, and whether its subdomains go to workers.
 *
 * @param capacity the most that a solve can get in this process
 */
record Sizing(Problem problem, long capacity, @Nullable Placement placement) {
    /** By the way that needs least in this process, before the equations have been read. */
    Estimate least(MeshSize size) {
        return leanest(Estimate.atLeast(problem, size));
    }

    /** By the best way that this process has room for, or else by the one that needs least of it. */
    Estimate best(MeshSize size, WeakForm weak) {
        List<Estimate> ways = Estimate.of(problem, size, weak);
        return ways.stream()
                .filter(way -> whole(way).here() <= capacity)
                .findFirst()
                .orElseGet(() -> leanest(ways));
    }

    private Estimate leanest(List<Estimate> ways) {
        return ways.stream()
                .min(Comparator.comparingLong(way -> whole(way).here()))
                .orElseThrow();
    }

    /** What a solve claims: the whole estimate, unless only explicit steps would fit. */
    Need need(Estimate estimate) {
        if (placement == null && estimate.bytes() > capacity) {
            long explicit = estimate.explicitBytes().get().orElse(Long.MAX_VALUE);
            if (explicit <= capacity) {
                return Need.here(explicit);
            }
        }
        return whole(estimate);
    }

    /** It is on the workers only if it should or must be. */
    private Need whole(Estimate estimate) {
        if (placement == null || (!placement.isAlwaysUsed() && estimate.bytes() <= capacity)) {
            return Need.here(estimate.bytes());
        }
        Costs costs = estimate.costs().onWorkers();
        // The workers' claim cannot grow, so it has room for the factors that may take over from multigrid.
        long inSubdomains = (long) (costs.subdomainBytes() + costs.fallbackBytes());
        long messages = placement.messageBytes(inSubdomains);
        return new Need(
                (long) (estimate.costs().centralBytes() + costs.exportedBytes()) + messages,
                (long) costs.footprint().patches() + inSubdomains + messages);
    }
}
