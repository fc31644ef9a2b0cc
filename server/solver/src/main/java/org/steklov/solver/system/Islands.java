package org.steklov.solver.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.steklov.solver.model.Terrain;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.vector.Layout;
import org.steklov.util.DisjointSets;

/** Finds a system's {@link Pieces}. */
final class Islands {
    private Islands() {}

    /** Where every species has the whole mesh. */
    static Pieces ofMesh(DiscreteSystem system) {
        Decomposition decomposition = system.domain().decomposition();
        DisjointSets sets = new DisjointSets(decomposition.positionCount());
        List<DisjointSets> local = system.domain()
                .work()
                .map(decomposition.parts().size(), p -> {
                    Patch patch = decomposition.parts().get(p).patch();
                    return DisjointSets.ofCells(
                            patch.nodeCount(), patch.cells(), patch.element().nodes());
                });
        for (int p = 0; p < local.size(); p++) {
            Decomposition.Part part = decomposition.parts().get(p);
            for (int node = 0; node < part.nodeCount(); node++) {
                sets.join(part.position(node), part.position(local.get(p).find(node)));
            }
        }
        int species = system.domain().species();
        List<Pieces.Group> groups = new ArrayList<>();
        int[] firstGroups = new int[decomposition.positionCount()];
        for (int position = 0; position < firstGroups.length; position++) {
            int first = sets.find(position);
            firstGroups[position] = first == position ? groups.size() : firstGroups[first];
            for (int s = 0, piece = groups.size() / species; first == position && s < species; s++) {
                groups.add(new Pieces.Group(piece, s, piece));
            }
        }
        return new Pieces(
                system.domain().unknowns().rows(),
                groups,
                groups.size() == species ? new int[0] : firstGroups,
                system.constraints().fixed());
    }

    /** A group with a Dirichlet part is in no total, so it joins no others. A tissue's cells in a bath are then a small piece each. */
    static Pieces ofCompartments(DiscreteSystem system) {
        Layout layout = system.domain().unknowns().layout();
        List<Pieces.Group> found = new ArrayList<>();
        int[] groupOf = new int[layout.size()];
        Terrain terrain = system.constraints().terrain();
        Map<Integer, DisjointSets> byHabitat = new HashMap<>();
        for (int s = 0; s < layout.species(); s++) {
            DisjointSets islands =
                    byHabitat.computeIfAbsent(terrain.geography().firstAlike(s), first -> islandsOf(terrain, first));
            for (int node = 0; node < layout.nodes(); node++) {
                if (layout.has(node, s)) {
                    int first = islands.find(node);
                    groupOf[layout.unknown(node, s)] = first == node ? found.size() : groupOf[layout.unknown(first, s)];
                    if (first == node) {
                        found.add(new Pieces.Group(0, s, first));
                    }
                }
            }
        }
        DisjointSets joined =
                join(layout, groupOf, found.size(), system.constraints().fixed());
        int[] order = IntStream.range(0, found.size())
                .boxed()
                .sorted(Comparator.comparingInt(joined::find))
                .mapToInt(group -> group)
                .toArray();
        int[] numbers = new int[order.length];
        List<Pieces.Group> groups = new ArrayList<>();
        int piece = -1;
        for (int group : order) {
            piece += joined.find(group) == group ? 1 : 0;
            numbers[group] = groups.size();
            groups.add(new Pieces.Group(
                    piece, found.get(group).species(), found.get(group).island()));
        }
        Arrays.setAll(groupOf, unknown -> numbers[groupOf[unknown]]);
        return new Pieces(
                system.domain().unknowns().rows(),
                groups,
                groupOf,
                system.constraints().fixed());
    }

    /** By position. */
    private static DisjointSets islandsOf(Terrain terrain, int species) {
        Decomposition cells = terrain.cellsOf(species);
        DisjointSets islands = new DisjointSets(cells.positionCount());
        int[] nodes = cells.space().cells();
        int stride = cells.space().element().nodes();
        for (int first = 0; first < nodes.length; first += stride) {
            if (terrain.geography().livesIn(species, first / stride)) {
                for (int at = first + 1; at < first + stride; at++) {
                    islands.join(cells.position(nodes[first]), cells.position(nodes[at]));
                }
            }
        }
        return islands;
    }

    /** The groups without a Dirichlet part that share a node. */
    private static DisjointSets join(Layout layout, int[] groupOf, int groups, BitSet fixed) {
        BitSet anchored = new BitSet();
        fixed.stream().forEach(unknown -> anchored.set(groupOf[unknown]));
        DisjointSets joined = new DisjointSets(groups);
        for (int node = 0; node < layout.nodes(); node++) {
            int previous = -1;
            for (int unknown = layout.start(node); unknown < layout.start(node + 1); unknown++) {
                if (!anchored.get(groupOf[unknown])) {
                    joined.join(previous < 0 ? groupOf[unknown] : previous, groupOf[unknown]);
                    previous = groupOf[unknown];
                }
            }
        }
        return joined;
    }
}
