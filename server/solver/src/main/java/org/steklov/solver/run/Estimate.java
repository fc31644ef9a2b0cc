package org.steklov.solver.run;

import java.util.Comparator;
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
    /** The least that a problem can need, before its equations have been read. */
    static Estimate atLeast(Problem problem, MeshSize size) {
        return of(Demand.atLeast(problem, size), 0, NodalMemory::aloneAtLeast);
    }

    /** By the best way that needs no more than the {@code room}, or else by the one that needs least. */
    static Estimate of(Problem problem, MeshSize size, WeakForm weak, long room) {
        return of(Demand.of(problem, size, weak), room, nodal -> nodal.aloneFor(weak));
    }

    private static Estimate of(Demand demand, long room, Function<NodalMemory, OptionalLong> explicit) {
        Limit.CELLS.check("mesh", demand.size().cells());
        Limit.UNKNOWNS.check("mesh", demand.size().nodes() * demand.crowd().mean());
        List<Costs> ways =
                demand.ways().stream().map(way -> new Costs(demand, way)).toList();
        Costs chosen = ways.stream()
                .filter(costs -> bytesOf(costs) <= room)
                .findFirst()
                .orElseGet(() -> ways.stream()
                        .min(Comparator.comparingLong(Estimate::bytesOf))
                        .orElseThrow());
        NodalMemory nodal = new NodalMemory(demand.problem(), demand.size(), chosen.footprint());
        return new Estimate(chosen, () -> explicit.apply(nodal), nodal);
    }

    private static long bytesOf(Costs costs) {
        return (long) (costs.centralBytes() + costs.subdomainBytes());
    }

    /** The number of subdomains, or their grid. */
    List<Integer> counts() {
        return costs.counts();
    }

    long bytes() {
        return bytesOf(costs);
    }
}
