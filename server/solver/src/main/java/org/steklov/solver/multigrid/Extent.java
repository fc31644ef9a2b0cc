package org.steklov.solver.multigrid;

import java.util.Arrays;
import org.steklov.solver.vector.Layout;

/** One slab's nodes and rows, among those of its level. */
record Extent(LevelRows level, int firstNode, int endNode) {

    Layout layout() {
        return level.layout();
    }

    /** That of any row or column, in the slab or not. */
    int speciesOf(int row) {
        return level.speciesOf(row);
    }

    int nodes() {
        return endNode - firstNode;
    }

    int firstRow() {
        return layout().start(firstNode);
    }

    int endRow() {
        return layout().start(endNode);
    }

    int rows() {
        return endRow() - firstRow();
    }

    /** Each of its rows' node. */
    int[] nodeByRow() {
        Layout layout = layout();
        int[] nodes = new int[rows()];
        for (int node = firstNode, first = firstRow(); node < endNode; node++) {
            Arrays.fill(nodes, layout.start(node) - first, layout.start(node + 1) - first, node);
        }
        return nodes;
    }

    /** Each of its rows' species. */
    int[] speciesByRow() {
        Layout layout = layout();
        int[] species = new int[rows()];
        for (int s = 1, first = firstRow(); s < layout.species(); s++) {
            for (int node = firstNode; node < endNode; node++) {
                if (layout.has(node, s)) {
                    species[layout.unknown(node, s) - first] = s;
                }
            }
        }
        return species;
    }
}
