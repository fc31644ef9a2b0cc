package org.steklov.solver.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.steklov.mesh.Bounds;
import org.steklov.solver.work.Work;

/** How to factor a sum of dense matrices, each on a clique of nodes: the subdomains' Schur complements. */
public final class CliquePlan {
    private final AssemblyTree tree;
    private final int[] seedStarts;
    private final Map<Block, Shaped> shapes = new ConcurrentHashMap<>();
    /** For each front, the cliques that it takes in: one or two for a leaf, and none for the others. */
    private final List<int[]> cliquesOf = new ArrayList<>();

    private final List<int[]> cliques;

    /** A run of cliques in the order of the leaves, and the front that joins them. */
    private record Branch(int front, int from, int to, List<Branch> halves) {}

    /** For two cliques, which make one front. */
    public static CliquePlan ofTwo(int nodes, int eliminated, List<int[]> cliques) {
        return new CliquePlan(nodes, eliminated, cliques, List.of());
    }

    /** Plans by bisecting the cliques' centres. Each of the first {@code eliminated} nodes goes as soon as all of its cliques have been joined. */
    public CliquePlan(int nodes, int eliminated, List<int[]> cliques, List<double[]> centres) {
        this.cliques = cliques;
        Integer[] leaves = IntStream.range(0, cliques.size()).boxed().toArray(Integer[]::new);
        IntArrayList firstDescendants = new IntArrayList();
        Branch root = bisect(leaves, 0, leaves.length, centres, firstDescendants);
        int fronts = cliquesOf.size();

        int[] firstLeaf = new int[nodes];
        int[] lastLeaf = new int[nodes];
        Arrays.fill(firstLeaf, leaves.length);
        for (int leaf = 0; leaf < leaves.length; leaf++) {
            for (int node : cliques.get(leaves[leaf])) {
                firstLeaf[node] = Math.min(firstLeaf[node], leaf);
                lastLeaf[node] = leaf;
            }
        }
        int[] frontOf = new int[eliminated];
        int[] ends = new int[fronts];
        for (int node = 0; node < eliminated; node++) {
            frontOf[node] = join(root, firstLeaf[node], lastLeaf[node]);
            ends[frontOf[node]]++;
        }
        IntArrayList seeds = new IntArrayList();
        seedStarts = new int[fronts + 1];
        for (int front = 0; front < fronts; front++) {
            ends[front] += front == 0 ? 0 : ends[front - 1];
            Arrays.stream(cliquesOf.get(front)).mapToObj(cliques::get).forEach(seeds::addAll);
            seedStarts[front + 1] = seeds.size();
        }
        int[] order = IntStream.range(0, nodes).toArray();
        int[] free = ends.clone();
        for (int node = eliminated - 1; node >= 0; node--) {
            order[--free[frontOf[node]]] = node;
        }
        Ordering ordering = new Ordering(order, ends, firstDescendants.toArray());
        tree = new AssemblyTree(ordering, ordering.ranks(), seedStarts, seeds.toArray());
    }

    private Branch bisect(Integer[] leaves, int from, int to, List<double[]> centres, IntArrayList firstDescendants) {
        int first = cliquesOf.size();
        List<Branch> halves = List.of();
        if (to - from > 2) {
            double[] points = Arrays.stream(leaves, from, to)
                    .map(centres::get)
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            int axis = Bounds.of(points, centres.get(0).length).longestAxis();
            Arrays.sort(leaves, from, to, Comparator.comparingDouble(clique -> centres.get(clique)[axis]));
            int middle = (from + to) / 2;
            halves = List.of(
                    bisect(leaves, from, middle, centres, firstDescendants),
                    bisect(leaves, middle, to, centres, firstDescendants));
        }
        cliquesOf.add(
                halves.isEmpty()
                        ? Arrays.stream(leaves, from, to)
                                .mapToInt(clique -> clique)
                                .toArray()
                        : new int[0]);
        firstDescendants.add(first);
        return new Branch(cliquesOf.size() - 1, from, to, halves);
    }

    private static int join(Branch branch, int firstLeaf, int lastLeaf) {
        for (Branch half : branch.halves()) {
            if (half.from() <= firstLeaf && lastLeaf < half.to()) {
                return join(half, firstLeaf, lastLeaf);
            }
        }
        return branch.front();
    }

    public Shaped shaped(Block block) {
        return shapes.computeIfAbsent(block, unused -> new Shaped(tree, block));
    }

    /** Factors the sum of one matrix a clique, each on the block's unknowns at its nodes. */
    public Factor factor(List<DenseMatrix> terms, Block block, @Nullable Factor recycled, Work work) {
        Shaped shaped = shaped(block);
        Factor.Entries entries = (front, dense) -> {
            int first = seedStarts[front];
            for (int clique : cliquesOf.get(front)) {
                int end = first + cliques.get(clique).length;
                dense.scatter(terms.get(clique), rowsOf(shaped, block, front, first, end));
                first = end;
            }
        };
        return Factorization.of(
                shaped.tree(),
                shaped.block(),
                terms.stream().allMatch(DenseMatrix::symmetric),
                entries,
                recycled,
                work);
    }

    private int[] rowsOf(Shaped shaped, Block block, int front, int firstSeed, int endSeed) {
        IntArrayList rows = new IntArrayList();
        for (int seed = firstSeed; seed < endSeed; seed++) {
            int place = tree.seedPlaces[seed];
            for (int k = 0; k < block.widthAt(shaped.node(front, place)); k++) {
                rows.add(shaped.firstRow(front, place) + k);
            }
        }
        return rows.toArray();
    }
}
