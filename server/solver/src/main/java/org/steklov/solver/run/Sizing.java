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
 * Fits a solve to the memory: by which way it starts, and whether it goes to workers.
 *
 * @param capacity the most that a solve can get in this process
 */
record Sizing(Problem problem, long capacity, @Nullable Placement placement) {
    /** What a solve claims, so as to have what would be so many bytes in one process. */
    record Fit(Need need, long bytes) {}

    /** By the way that needs least, before the equations have been read. */
    Estimate least(MeshSize size) {
        return leanest(Estimate.atLeast(problem, size));
    }

    /** By the best way that there is room for, or else by the one that needs least. */
    Estimate best(MeshSize size, WeakForm weak) {
        List<Estimate> ways = Estimate.of(problem, size, weak);
        return ways.stream()
                .filter(way -> hasRoom(place(way, way.bytes())))
                .findFirst()
                .orElseGet(() -> leanest(ways));
    }

    private static Estimate leanest(List<Estimate> ways) {
        return ways.stream().min(Comparator.comparingLong(Estimate::bytes)).orElseThrow();
    }

    /** The whole estimate, unless only explicit steps would fit. */
    Fit fit(Estimate estimate) {
        Fit whole = place(estimate, estimate.bytes());
        if (hasRoom(whole)) {
            return whole;
        }
        return estimate.explicitBytes().get().stream()
                .mapToObj(bytes -> place(estimate, bytes))
                .filter(this::hasRoom)
                .findFirst()
                .orElse(whole);
    }

    /** While a worker is away it is waited for, since a leaner way would give another answer. */
    private boolean hasRoom(Fit fit) {
        if (placement == null || fit.need().onWorkers() == 0) {
            return fit.need().here() <= capacity;
        }
        Placement.Offer offer = placement.offer();
        return fit.need().here() <= capacity && (!offer.complete() || fit.need().onWorkers() <= offer.bytes());
    }

    /** It is on the workers only if it should or must be. */
    private Fit place(Estimate estimate, long bytes) {
        if (placement == null || (!placement.isAlwaysUsed() && bytes <= capacity)) {
            return new Fit(Need.here(bytes), bytes);
        }
        Costs costs = estimate.costs();
        int workers = Math.max(1, placement.offer().workers());
        return new Fit(new Need((long) costs.leaderBytes(), (long) costs.onWorkers((double) bytes, workers)), bytes);
    }
}
