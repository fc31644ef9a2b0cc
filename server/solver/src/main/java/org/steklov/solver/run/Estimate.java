package org.steklov.solver.run;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.steklov.Limit;
import org.steklov.problem.Problem;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.meshing.MeshSize;

/**
 * How a problem will be cut and solved, and the memory that it will need.
 *
 * @param explicitBytes all that a run of explicit steps alone needs, if there can be one. It takes some work to find
 * @param nodal what the equations at the nodes need, once they are known
 */
record Estimate(Costs costs, Supplier<OptionalLong> explicitBytes, NodalMemory nodal) {
    /** The least that each way can need, before the problem's equations have been read. */
    static List<Estimate> atLeast(Problem problem, MeshSize size) {
        return of(Demand.atLeast(problem, size), NodalMemory::aloneAtLeast);
    }

    /** One for each way with which the solve may start, the best first. */
    static List<Estimate> of(Problem problem, MeshSize size, WeakForm weak) {
        return of(Demand.of(problem, size, weak), nodal -> nodal.aloneFor(weak));
    }

    private static List<Estimate> of(Demand demand, Function<NodalMemory, OptionalLong> explicit) {
        Limit.CELLS.check("mesh", demand.size().cells());
        Limit.UNKNOWNS.check("mesh", demand.size().nodes() * demand.crowd().mean());
        return demand.ways().stream()
                .map(way -> {
                    Costs costs = new Costs(demand, way);
                    NodalMemory nodal = new NodalMemory(demand.problem(), demand.size(), costs.footprint());
                    return new Estimate(costs, () -> explicit.apply(nodal), nodal);
                })
                .toList();
    }

    /** The number of subdomains, or their grid. */
    List<Integer> counts() {
        return costs.counts();
    }

    long bytes() {
        return (long) costs.bytes();
    }
}
