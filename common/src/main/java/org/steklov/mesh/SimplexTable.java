package org.steklov.mesh;

import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.util.Hashing;

/**
 * Numbers distinct sets of vertices, all of one size, in the order in which they are first met. The library's map needs an
 * object for each set and twice the memory, for which reading a mesh has no room; {@code deploy/bench tables} shows that.
 */
public final class SimplexTable {
    private final int corners;
    private final int[] sorted;
    private final IntArrayList vertices;
    private int[] slots;

    public SimplexTable(int corners, int expected) {
        this.corners = corners;
        sorted = new int[corners];
        vertices = new IntArrayList(corners * expected);
        slots = new int[Integer.highestOneBit(Math.max(4, expected)) * 4];
    }

    public int size() {
        return vertices.size() / corners;
    }

    /** The number of the set listed in {@code source} from index {@code first}, or -1. */
    public int find(int[] source, int first) {
        for (int i = 0; i < corners; i++) {
            int at = i;
            for (; at > 0 && sorted[at - 1] > source[first + i]; at--) {
                sorted[at] = sorted[at - 1];
            }
            sorted[at] = source[first + i];
        }
        return slots[slot()] - 1;
    }

    /** The set's number, new if need be. */
    public int add(int[] source, int first) {
        int known = find(source, first);
        if (known >= 0) {
            return known;
        }
        int slot = slot();
        vertices.addAll(sorted);
        slots[slot] = size();
        if (2 * size() > slots.length) {
            grow();
        }
        return size() - 1;
    }

    private void grow() {
        slots = new int[2 * slots.length];
        for (int number = 0; number < size(); number++) {
            for (int i = 0; i < corners; i++) {
                sorted[i] = vertices.get(number * corners + i);
            }
            slots[slot()] = number + 1;
        }
    }

    private int slot() {
        long hash = 0;
        for (int vertex : sorted) {
            hash = hash * 0x9e3779b97f4a7c15L + vertex;
        }
        int slot = (int) Hashing.mix(hash) & (slots.length - 1);
        while (slots[slot] != 0 && !holds(slots[slot] - 1)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean holds(int number) {
        for (int i = 0; i < corners; i++) {
            if (vertices.get(number * corners + i) != sorted[i]) {
                return false;
            }
        }
        return true;
    }
}
