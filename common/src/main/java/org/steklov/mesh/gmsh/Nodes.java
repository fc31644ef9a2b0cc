package org.steklov.mesh.gmsh;

import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;

/** A file's nodes, found by tag. Tags may come in any order and with any gaps. */
final class Nodes {
    private final DoubleArrayList points = new DoubleArrayList();
    private final LongArrayList tags = new LongArrayList();
    private final LongIntHashMap byTag = new LongIntHashMap();

    /** Makes room for a count that the cursor has checked. */
    void reserve(int more) {
        tags.ensureCapacity(size() + more);
        points.ensureCapacity(3 * (size() + more));
    }

    void addTag(long tag, Cursor in) {
        if (byTag.getIfAbsentPut(tag, size()) != size()) {
            throw in.error("node " + tag + " is defined twice");
        }
        tags.add(tag);
    }

    /** Reads the position of the first node that has none yet. */
    void readPosition(Cursor in) {
        int node = points.size() / 3;
        for (int axis = 0; axis < 3; axis++) {
            double coordinate = in.real();
            if (!Double.isFinite(coordinate)) {
                throw in.error("a coordinate of node " + tags.get(node) + " is not finite");
            }
            points.add(coordinate);
        }
    }

    int index(long tag, Cursor in) {
        int node = byTag.getIfAbsent(tag, -1);
        if (node < 0) {
            throw in.error("an element uses node " + tag + ", which the file does not define");
        }
        return node;
    }

    int size() {
        return tags.size();
    }

    double coordinate(int node, int axis) {
        return points.get(3 * node + axis);
    }
}
