package org.steklov.solver.assembly;

import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.mesh.EdgeTable;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.sparse.Graph;

/**
 * A patch's graph, and for each cell the slot of each pair {@code a < b} of its nodes.
 */
public record Topology(Graph graph, int[] slots) {
    /** For kernels that make no matrix. */
    public static final Topology NONE = new Topology(new Graph(0, new int[0]), new int[0]);

    public static Topology of(Patch patch) {
        int nodes = patch.element().nodes();
        int[] cells = patch.cells();
        int[] slots = new int[patch.cellCount() * pairs(nodes)];
        EdgeTable edges = new EdgeTable(
                patch.nodeCount(),
                patch.element().order() == 1 ? patch.nodeCount() + patch.cellCount() * 9 / 8 : slots.length * 3 / 4);
        for (int first = 0, at = 0; first < cells.length; first += nodes) {
            for (int b = 1; b < nodes; b++) {
                for (int a = 0; a < b; a++) {
                    slots[at++] = Graph.slot(edges, cells[first + a], cells[first + b]);
                }
            }
        }
        return new Topology(new Graph(patch.nodeCount(), edges.ends()), slots);
    }

    /** The same graph, with the slots of some faces as cells. */
    public Topology onFaces(Element element, int[] faces) {
        int[][] onFace = Faces.nodes(element);
        IntArrayList found = new IntArrayList();
        for (int face : faces) {
            int[] nodes = onFace[Faces.corner(face)];
            for (int b = 1; b < nodes.length; b++) {
                for (int a = 0; a < b; a++) {
                    found.add(slot(Faces.cell(face) * pairs(element.nodes()), nodes[a], nodes[b]));
                }
            }
        }
        return new Topology(graph, found.toArray());
    }

    /** The slot from one of a cell's nodes to another, given where the cell's slots start. */
    int slot(int first, int a, int b) {
        return slots[first + pair(Math.min(a, b), Math.max(a, b))] ^ (a > b ? 1 : 0);
    }

    static int pairs(int nodes) {
        return nodes * (nodes - 1) / 2;
    }

    /** The place of the pair {@code a < b} among a cell's slots. */
    static int pair(int a, int b) {
        return pairs(b) + a;
    }
}
