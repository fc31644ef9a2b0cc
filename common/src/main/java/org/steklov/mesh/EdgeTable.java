package org.steklov.mesh;

import java.util.Arrays;

/**
 * Numbers the distinct edges between nodes, in the order in which they are first met. A short list for each node is
 * quicker than the library's hash map; {@code deploy/bench tables} times both.
 */
public final class EdgeTable {
    /** For each node, 1 plus the newest edge whose lower end it is. */
    private final int[] newest;

    private int[] older;
    private int[] ends;
    private int size;

    public EdgeTable(int nodes, int expectedEdges) {
        newest = new int[nodes];
        older = new int[expectedEdges];
        ends = new int[2 * expectedEdges];
    }

    /** The edge's number, or -1. */
    public int find(int a, int b) {
        int high = Math.max(a, b);
        int edge = newest[Math.min(a, b)] - 1;
        while (edge >= 0 && ends[2 * edge + 1] != high) {
            edge = older[edge];
        }
        return edge;
    }

    /** The edge's number, new if need be. */
    public int add(int a, int b) {
        int edge = find(a, b);
        if (edge >= 0) {
            return edge;
        }
        if (size == older.length) {
            older = Arrays.copyOf(older, size + size / 2 + 16);
            ends = Arrays.copyOf(ends, 2 * older.length);
        }
        int low = Math.min(a, b);
        ends[2 * size] = low;
        ends[2 * size + 1] = Math.max(a, b);
        older[size] = newest[low] - 1;
        newest[low] = ++size;
        return size - 1;
    }

    public int size() {
        return size;
    }

    /** Each edge's lower end, then its higher. */
    public int[] ends() {
        return Arrays.copyOf(ends, 2 * size);
    }
}
