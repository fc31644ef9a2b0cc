package org.steklov.solver.subdomain;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.assembly.Topology;
import org.steklov.solver.facet.Facets;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.sparse.Graph;
import org.steklov.solver.sparse.SparsePlan;

/** What follows from a patch's cells alone, made when it is first wanted. Subdomains with the same cells share one, from any threads. */
final class Blueprint {
    private final Patch patch;
    private @Nullable Graph graph;
    private @Nullable Topology topology;
    private @Nullable Facets facets;

    /** By the size of their leaves. */
    private final Map<Integer, SparsePlan> plans = new HashMap<>();

    Blueprint(Patch patch) {
        this.patch = patch;
    }

    /** Its slots are the largest thing that a subdomain could hold beside its factors, so they are kept only once they have been wanted twice. */
    synchronized Topology topology() {
        if (topology != null) {
            return topology;
        }
        Topology made = Topology.of(patch);
        if (graph == null) {
            graph = made.graph();
            return made;
        }
        topology = new Topology(graph, made.slots());
        return topology;
    }

    synchronized Graph graph() {
        return graph == null ? topology().graph() : graph;
    }

    synchronized Facets facets() {
        if (facets == null) {
            facets = Facets.of(patch);
        }
        return facets;
    }

    /** For the elimination of the interior, in which up to so many nodes are one dense front. */
    synchronized SparsePlan plan(int leafNodes) {
        return plans.computeIfAbsent(
                leafNodes,
                unused ->
                        new SparsePlan(graph(), patch.sketch(), patch.element().axes(), patch.interior(), leafNodes));
    }

    /** A plan keeps what it has worked out for each layout. */
    synchronized void forgetPlans() {
        plans.clear();
    }
}
