package org.steklov.mesh.gmsh;

import java.util.Arrays;
import org.steklov.util.Hashing;

/**
 * A file's nodes, found by tag. Tags may come in any order and with any gaps. The table is our own for memory's sake: the
 * library's map has slots three times as large, and took a file of a million nodes to 1.75 times what reading may claim.
 */
final class Nodes {
    private double[] points = new double[0];
    private long[] tags = new long[0];
    private int[] slots = new int[1];
    private int size;
    private int positioned;

    /** As Gmsh itself numbers them, which spares the search. */
    private boolean consecutive = true;

    /** Makes room for a count that the cursor has checked. */
    void reserve(int more) {
        if (size + more <= tags.length) {
            return;
        }
        tags = Arrays.copyOf(tags, Math.max(size + more, size + size / 2));
        points = Arrays.copyOf(points, 3 * tags.length);
        slots = new int[4 * Integer.highestOneBit(tags.length)];
        for (int node = 0; node < size; node++) {
            slots[slot(tags[node])] = node + 1;
        }
    }

    void addTag(long tag, Cursor in) {
        int slot = slot(tag);
        if (slots[slot] != 0) {
            throw in.error("node " + tag + " is defined twice");
        }
        consecutive &= size == 0 || (tag == tags[size - 1] + 1 && tag > tags[0]);
        tags[size] = tag;
        slots[slot] = ++size;
    }

    /** Reads the position of the first node that has none yet. */
    void readPosition(Cursor in) {
        for (int axis = 0; axis < 3; axis++) {
            points[3 * positioned + axis] = in.real();
            if (!Double.isFinite(points[3 * positioned + axis])) {
                throw in.error("a coordinate of node " + tags[positioned] + " is not finite");
            }
        }
        positioned++;
    }

    int index(long tag, Cursor in) {
        if (consecutive && size > 0 && tag >= tags[0] && tag <= tags[size - 1]) {
            return (int) (tag - tags[0]);
        }
        int node = slots[slot(tag)] - 1;
        if (node < 0) {
            throw in.error("an element uses node " + tag + ", which the file does not define");
        }
        return node;
    }

    int size() {
        return size;
    }

    double coordinate(int node, int axis) {
        return points[3 * node + axis];
    }

    private int slot(long tag) {
        // Runs of 16 tags stay together, for the cache's sake.
        int slot = (int) (Hashing.mix(tag >> 4) * 16 + (tag & 15)) & (slots.length - 1);
        while (slots[slot] != 0 && tags[slots[slot] - 1] != tag) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
