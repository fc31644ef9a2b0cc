package org.steklov.mesh;

import java.util.Arrays;

/**
 * Numbers the distinct edges between nodes, in the order in which they are first met. A few short lists for each
 * lower end are quicker than the library's hash map; {@code deploy/bench tables} times both.
 */
public final class EdgeTable {
    /** A node has at most so many lists, among which the last bits of an edge's higher end choose. */
    private static final int MOST_LISTS = 16;

    /** A power of two, by which most lists have one edge or none. */
    private final int lists;

    /** For each list, 1 plus its newest edge. */
    private final int[] newest;

    private int[] older;
    private int[] ends;
    private int size;

    public EdgeTable(int nodes, int expectedEdges) {
        lists = Integer.highestOneBit((int) Math.max(1, Math.min(MOST_LISTS, 2L * expectedEdges / Math.max(1, nodes))));
        newest = new int[nodes * lists];
        older = new int[expectedEdges];
        ends = new int[2 * expectedEdges];
    }

    /** The edge's number, or -1. */
    public int find(int a, int b) {
        int high = Math.max(a, b);
        int edge = newest[listOf(a, b)] - 1;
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
        ends[2 * size] = Math.min(a, b);
        ends[2 * size + 1] = Math.max(a, b);
        older[size] = newest[listOf(a, b)] - 1;
        newest[listOf(a, b)] = ++size;
        return size - 1;
    }

    private int listOf(int a, int b) {
        return Math.min(a, b) * lists + (Math.max(a, b) & (lists - 1));
    }

    public int size() {
        return size;
    }

    /** Each edge's lower end, then its higher. */
    public int[] ends() {
        return Arrays.copyOf(ends, 2 * size);
    }
}
