package org.steklov.solver.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.vector.Fields;
import org.steklov.util.DisjointSets;

/**
 * A species' facets in a subdomain may be several islands: the two ends of a branch, a cap that a cut takes off a nucleus, the points where a
 * curve enters and leaves. What passes between those through the subdomain is measured by the Schur complement, and becomes a link of the
 * interface's mesh. Without it, each island would seem free to float.
 */
final class Bridges {
    /** Each island takes a product with the Schur complement. Beyond so many, the species hardly diffuses. */
    private static final int MOST_ISLANDS = 80;

    /** A bridge that carries less than this share of what leaves both its islands is left out. */
    private static final double FAINT = 0.05;

    /**
     * A link between two shared nodes.
     *
     * @param ofOneNode whether an island is a single node, which must follow the other in shorter waves too
     */
    record Bridge(int species, int from, int to, double conductance, boolean ofOneNode) {}

    private Bridges() {}

    /** {@code lowest} is the band that has the facets' links. */
    static List<Bridge> of(Subdomain subdomain, SparseMatrix lowest, int species) {
        List<int[]> islands = islands(lowest, species, subdomain.layout().isFull() ? 2 : 1);
        if (islands.size() < 2 || islands.size() > MOST_ISLANDS) {
            return List.of();
        }
        double[][] flows = islands.stream()
                .map(island -> flowsFrom(island, islands, subdomain, species))
                .toArray(double[][]::new);
        List<Bridge> bridges = new ArrayList<>();
        for (int a = 0; a < flows.length; a++) {
            for (int b = 0; b < a; b++) {
                double conductance = -(flows[a][b] + flows[b][a]) / 2;
                if (conductance > FAINT * Math.min(Math.abs(flows[a][a]), Math.abs(flows[b][b]))) {
                    bridges.add(between(subdomain.patch(), islands.get(a), islands.get(b), species, conductance));
                }
            }
        }
        return bridges;
    }

    private static List<int[]> islands(SparseMatrix lowest, int species, int leastNodes) {
        int[] ends = lowest.graph().ends();
        DisjointSets sets = new DisjointSets(lowest.graph().nodes());
        for (int slot = 0; slot < ends.length; slot += 2) {
            if (lowest.offDiagonal()[species][slot] != 0) {
                sets.join(ends[slot], ends[slot + 1]);
            }
        }
        IntObjectHashMap<IntArrayList> islands = new IntObjectHashMap<>();
        lowest.layout()
                .nodesOf(species)
                .forEach(node -> islands.getIfAbsentPut(sets.find(node), IntArrayList::new)
                        .add(node));
        return Arrays.stream(islands.keySet().toSortedArray())
                .mapToObj(islands::get)
                .filter(nodes -> nodes.size() >= leastNodes)
                .map(IntArrayList::toArray)
                .toList();
    }

    /** What a value of 1 on one island takes from each. */
    private static double[] flowsFrom(int[] island, List<int[]> islands, Subdomain subdomain, int species) {
        Fields constant = new Fields(subdomain.sharedLayout());
        Arrays.stream(island).forEach(node -> constant.set(node, species, 1));
        Fields image = Leaks.response(subdomain, constant);
        return islands.stream()
                .mapToDouble(nodes -> Arrays.stream(nodes)
                        .mapToDouble(node -> image.at(node, species))
                        .sum())
                .toArray();
    }

    /** From a node of the smaller island to the nearest of the larger. */
    private static Bridge between(Patch patch, int[] one, int[] other, int species, double conductance) {
        int[] smaller = one.length < other.length ? one : other;
        int from = smaller[smaller.length / 2];
        int axes = patch.element().axes();
        IntToDoubleFunction distance = node -> IntStream.range(0, axes)
                .mapToDouble(axis -> Math.abs(patch.points()[(patch.interior() + from) * axes + axis]
                        - patch.points()[(patch.interior() + node) * axes + axis]))
                .sum();
        int to = Arrays.stream(one.length < other.length ? other : one)
                .boxed()
                .map(node -> Map.entry(node, distance.applyAsDouble(node)))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        return new Bridge(species, from, to, conductance, smaller.length == 1);
    }
}
