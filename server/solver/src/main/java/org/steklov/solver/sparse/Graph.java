package org.steklov.solver.sparse;

import java.io.Serializable;
import org.steklov.mesh.EdgeTable;

/**
 * Nodes and the edges between them. Edge {@code e} has two slots: {@code 2e} from its lower end to its higher, and
 * {@code 2e + 1} back. So a slot's row is {@code ends[slot]}, and its column {@code ends[slot ^ 1]}.
 */
public record Graph(int nodes, int[] ends) implements Serializable {
    /** Its edges, with their numbers, in a table to which more can be added. */
    public EdgeTable table() {
        EdgeTable edges = new EdgeTable(nodes, ends.length);
        for (int slot = 0; slot < ends.length; slot += 2) {
            edges.add(ends[slot], ends[slot + 1]);
        }
        return edges;
    }

    /** The slot from one node to another, whose edge is added to the table if it is new. */
    public static int slot(EdgeTable edges, int row, int column) {
        return 2 * edges.add(row, column) + (row > column ? 1 : 0);
    }
}
