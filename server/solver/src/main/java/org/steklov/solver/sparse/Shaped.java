package org.steklov.solver.sparse;

import org.steklov.solver.vector.Layout;

/**
 * An assembly tree as one block's factor sees it. Where every node has the same species, that is the tree of the nodes. Otherwise
 * each node is spelt out as its unknowns, however many it has, so that a front holds nothing of a species where that does not live.
 */
public final class Shaped {
    private final AssemblyTree byNodes;
    private final Block block;
    private final boolean even;
    private final Block shapedBlock;
    private final AssemblyTree tree;

    /** If the nodes are spelt out: for each entry in the fronts' lists of nodes, the place of its first unknown in its front. */
    private final int[] offsets;

    Shaped(AssemblyTree byNodes, Block block) {
        this.byNodes = byNodes;
        this.block = block;
        even = block.isEven();
        shapedBlock =
                even ? block.compact() : Block.ofAll(new Layout(block.layout().size(), 1));
        offsets = new int[even ? 0 : byNodes.nodes.length];
        for (int front = 0; !even && front <= byNodes.root(); front++) {
            for (int at = byNodes.starts[front] + 1; at < byNodes.starts[front + 1]; at++) {
                offsets[at] = offsets[at - 1] + block.widthAt(byNodes.nodes[at - 1]);
            }
        }
        tree = even ? byNodes : new AssemblyTree(byNodes, block, offsets);
    }

    AssemblyTree tree() {
        return tree;
    }

    /** The block that goes with that tree. */
    Block block() {
        return shapedBlock;
    }

    /** The node at a place in a front's list. */
    int node(int front, int place) {
        return byNodes.nodes[byNodes.starts[front] + place];
    }

    /** The front's row for the first of that node's unknowns. */
    int firstRow(int front, int place) {
        return even ? place * shapedBlock.width() : offsets[byNodes.starts[front] + place];
    }

    /** Its row for one species, which must be of the block; negative if the node does not have it. */
    int row(int front, int place, int species) {

        int node = node(front, place);
        return block.layout().has(node, species)
                ? firstRow(front, place) + block.layout().unknown(node, species) - block.startAt(node)
                : -1;
    }

    /** The entries of one triangular factor. */
    public long entries() {
        return tree.entries(block().width());
    }

    /** The floating-point operations of a symmetric factorization; an unsymmetric one takes twice as many. */
    public double operations() {
        return tree.operations(block().width());
    }

    /** The most rows in a front. */
    public long largestFront() {
        return (long) tree.largestFront() * block().width();
    }
}
