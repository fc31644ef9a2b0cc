package org.steklov.solver.multigrid;

import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.steklov.solver.team.Halo;
import org.steklov.solver.vector.Layout;

/**
 * The rows of a level that one member knows. First come the unknowns of a run of its nodes, and then ghosts, as they are met. Between members, a row
 * goes by the key of its node in the whole level.
 */
final class LevelRows {
    private final Layout layout;
    private final int firstNode;
    private final LongArrayList ghosts = new LongArrayList(0);
    private final LongIntHashMap ghostsByKey = new LongIntHashMap();

    LevelRows(Layout layout, int firstNode) {
        this.layout = layout;
        this.firstNode = firstNode;
    }

    /** That of the run of nodes. */
    Layout layout() {
        return layout;
    }

    /** With the ghosts so far. */
    int count() {
        return layout.size() + ghosts.size();
    }

    /** A row that it did not know becomes a ghost, so this is for one thread. */
    int rowOf(long key) {
        int node = layout.nodeOfKey(key) - firstNode;
        if (node >= 0 && node < layout.nodes()) {
            return layout.unknown(node, layout.speciesOfKey(key));
        }
        int row = ghostsByKey.getIfAbsentPut(key, count());
        if (row == count()) {
            ghosts.add(key);
        }
        return row;
    }

    long keyOf(int row) {
        return row < layout.size()
                ? layout.keyOf(firstNode + layout.nodeOf(row), layout.speciesOf(row))
                : ghosts.get(row - layout.size());
    }

    int speciesOf(int row) {
        return row < layout.size() ? layout.speciesOf(row) : layout.speciesOfKey(keyOf(row));
    }

    /** Fills in, for the copies in a halo over another numbering, the rows here that their originals have. */
    void complete(int[] rows, Halo halo) {
        halo.pullKeys(
                place -> rows[place] == Layout.ABSENT ? Layout.ABSENT : keyOf(rows[place]),
                (place, key) -> rows[place] = key == Layout.ABSENT ? Layout.ABSENT : rowOf(key));
    }
}
