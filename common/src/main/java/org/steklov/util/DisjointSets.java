package org.steklov.util;

import java.util.Arrays;

/** Union-find. A set's representative is its least member. */
public final class DisjointSets {
    private final int[] parent;

    public DisjointSets(int size) {
        parent = new int[size];
        Arrays.setAll(parent, i -> i);
    }

    /** The connected pieces of a mesh, as sets of nodes. */
    public static DisjointSets ofCells(int nodes, int[] cells, int nodesPerCell) {
        DisjointSets pieces = new DisjointSets(nodes);
        for (int cell = 0; cell < cells.length; cell += nodesPerCell) {
            for (int a = 1; a < nodesPerCell; a++) {
                pieces.join(cells[cell], cells[cell + a]);
            }
        }
        return pieces;
    }

    public int find(int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Returns whether they were apart. */
    public boolean join(int a, int b) {
        int first = find(a);
        int second = find(b);
        parent[Math.max(first, second)] = Math.min(first, second);
        return first != second;
    }
}
