package org.steklov.solver.sparse;

/**
 * An order of elimination, as a tree of fronts in postorder. Nodes after the last front's are kept, not eliminated.
 *
 * @param order the nodes
 * @param ends for each front, where its pivots end in {@code order}
 * @param firstDescendants for each front, the first front of its subtree
 */
record Ordering(int[] order, int[] ends, int[] firstDescendants) {
    int fronts() {
        return ends.length;
    }

    int start(int front) {
        return front == 0 ? 0 : ends[front - 1];
    }

    /** Each node's place in the order. */
    int[] ranks() {
        int[] ranks = new int[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            ranks[order[rank]] = rank;
        }
        return ranks;
    }
}
