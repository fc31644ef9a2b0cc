package org.steklov.solver.multigrid;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.solver.vector.Layout;

/**
 * The nodes of one level, in slabs. A slab is a run of nodes that one thread smooths, and no aggregate reaches out of it.
 *
 * @param layout its unknowns are the level's rows
 * @param points {@code axes} coordinates a node
 * @param slabStarts each slab's first node, and then the number of nodes
 */
record Nodes(Layout layout, double[] points, int axes, int[] slabStarts) {
    /** A slab of so many nodes has few links to others, and its matrix stays in a core's cache while it is made. */
    private static final int LEAST_IN_A_SLAB = 3000;

    /** Joins runs of nodes of these lengths into slabs, and returns each slab's first run, and then the number of runs. */
    static int[] slabsOf(int[] lengths) {
        IntArrayList firstRuns = IntArrayList.newListWith(0);
        int filled = 0;
        for (int run = 0; run < lengths.length; run++) {
            if (filled >= LEAST_IN_A_SLAB) {
                firstRuns.add(run);
                filled = 0;
            }
            filled += lengths[run];
        }
        firstRuns.add(lengths.length);
        return firstRuns.toArray();
    }

    int slabs() {
        return slabStarts.length - 1;
    }

    Extent extent(int slab) {
        return new Extent(layout, slabStarts[slab], slabStarts[slab + 1]);
    }

    int slabOfRow(int row) {
        int found = Arrays.binarySearch(slabStarts, layout.nodeOf(row));
        return found >= 0 ? found : -found - 2;
    }
}
