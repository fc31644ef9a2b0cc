package org.steklov.solver.sparse;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.work.Work;

/** How to factor any matrix on one graph. */
public final class SparsePlan {
    private final AssemblyTree tree;
    /** Each front's edges make two seeds each: the column, then the row. */
    private final int[] seedStarts;
    /** For each pair of seeds, the slot of its entry in the lower triangle. */
    private final int[] slots;

    private final Map<Block, Shaped> shapes = new ConcurrentHashMap<>();

    /**
     * Plans the elimination of the first {@code eliminated} nodes.
     *
     * @param leafSize sets of up to this many nodes are eliminated as one dense front
     */
    public SparsePlan(Graph graph, double[] points, int dimension, int eliminated, int leafSize) {
        Ordering ordering = Dissection.of(graph, points, dimension, eliminated, leafSize);
        int[] ranks = ordering.ranks();
        int[] frontOfRank = new int[ranks.length];
        Arrays.fill(frontOfRank, eliminated, ranks.length, ordering.fronts() - 1);
        for (int front = 0; front < ordering.fronts(); front++) {
            Arrays.fill(frontOfRank, ordering.start(front), ordering.ends()[front], front);
        }
        int[] ends = graph.ends();
        seedStarts = new int[ordering.fronts() + 1];
        for (int slot = 0; slot < ends.length; slot += 2) {
            seedStarts[1 + frontOfRank[Math.min(ranks[ends[slot]], ranks[ends[slot + 1]])]] += 2;
        }
        for (int front = 0; front < ordering.fronts(); front++) {
            seedStarts[front + 1] += seedStarts[front];
        }
        int[] next = seedStarts.clone();
        int[] seeds = new int[ends.length];
        slots = new int[ends.length / 2];
        for (int slot = 0; slot < ends.length; slot += 2) {
            int lower = slot + ((ranks[ends[slot]] - ranks[ends[slot + 1]]) >>> 31);
            int front = frontOfRank[ranks[ends[lower ^ 1]]];
            int seed = next[front];
            next[front] += 2;
            seeds[seed] = ends[lower ^ 1];
            seeds[seed + 1] = ends[lower];
            slots[seed / 2] = lower;
        }
        tree = new AssemblyTree(ordering, ranks, seedStarts, seeds);
    }

    public Shaped shaped(Block block) {
        return shapes.computeIfAbsent(block, unused -> new Shaped(tree, block));
    }

    /** Factors one block of the matrix, in the storage of an earlier factor if one is given. */
    public Factor factor(SparseMatrix matrix, Block block, @Nullable Factor recycled, Work work) {
        return factor(matrix, block, matrix.isSymmetric(block.first(), block.width()), recycled, work);
    }

    /** Likewise where it is known whether the block is symmetric. */
    public Factor factor(SparseMatrix matrix, Block block, boolean symmetric, @Nullable Factor recycled, Work work) {
        int[] pairs = matrix.pairs(block.first(), block.width());
        Shaped shaped = shaped(block);
        Factor.Entries entries = (front, dense) -> {
            for (int pair : pairs) {
                if (block.isEven()) {
                    add(matrix, pair, block, front, dense);
                } else {
                    addWherePresent(matrix, pair, shaped, front, dense);
                }
            }
        };
        return Factorization.of(shaped.tree(), shaped.block(), symmetric, entries, recycled, work);
    }

    private void addWherePresent(SparseMatrix matrix, int pair, Shaped shaped, int front, Front dense) {
        int row = matrix.coupling().rows()[pair];
        int column = matrix.coupling().columns()[pair];
        double[] offDiagonal = matrix.offDiagonal()[pair];
        int owned = front == tree.root() ? tree.size(front) : tree.pivots(front);
        for (int place = 0; place < owned; place++) {
            dense.addIfPresent(
                    shaped.row(front, place, row),
                    shaped.row(front, place, column),
                    matrix.diagonal()[pair][shaped.node(front, place)]);
        }
        for (int seed = seedStarts[front]; seed < seedStarts[front + 1]; seed += 2) {
            int earlier = tree.seedPlaces[seed];
            int later = tree.seedPlaces[seed + 1];
            int slot = slots[seed / 2];
            if (offDiagonal[slot] != 0) {
                dense.addIfPresent(
                        shaped.row(front, later, row), shaped.row(front, earlier, column), offDiagonal[slot]);
            }
            if (!dense.symmetric() && offDiagonal[slot ^ 1] != 0) {
                dense.addIfPresent(
                        shaped.row(front, earlier, row), shaped.row(front, later, column), offDiagonal[slot ^ 1]);
            }
        }
    }

    private void add(SparseMatrix matrix, int pair, Block block, int front, Front dense) {
        int width = block.widthAt(0);
        int row = block.layout().unknown(0, matrix.coupling().rows()[pair]) - block.startAt(0);
        int column = block.layout().unknown(0, matrix.coupling().columns()[pair]) - block.startAt(0);
        double[] diagonal = matrix.diagonal()[pair];
        double[] offDiagonal = matrix.offDiagonal()[pair];
        int owned = front == tree.root() ? tree.size(front) : tree.pivots(front);
        for (int place = 0; place < owned; place++) {
            dense.add(place * width + row, place * width + column, diagonal[tree.nodes[tree.starts[front] + place]]);
        }
        for (int seed = seedStarts[front]; seed < seedStarts[front + 1]; seed += 2) {
            int earlier = tree.seedPlaces[seed] * width;
            int later = tree.seedPlaces[seed + 1] * width;
            dense.add(later + row, earlier + column, offDiagonal[slots[seed / 2]]);
            if (!dense.symmetric()) {
                dense.add(earlier + row, later + column, offDiagonal[slots[seed / 2] ^ 1]);
            }
        }
    }
}
