package org.steklov.solver.partition;

import java.util.Map;
import org.steklov.mesh.Faces;
import org.steklov.util.Renumbering;

/**
 * A subdomain before it is known which of its nodes are shared.
 *
 * @param members its cells in the whole mesh
 * @param nodes the number in the whole mesh of each node
 */
record Draft(int[] members, int[] nodes, Outline outline) {
    /** Its outline is one of those that are {@code known}, or joins them. */
    static Draft of(Space space, int[] members, Map<Outline.Key, Outline> known) {
        int stride = space.element().nodes();
        int[] whole = space.cells();
        int[] cells = new int[members.length * stride];
        for (int node = 0; node < stride; node++) {
            for (int i = 0; i < members.length; i++) {
                cells[i * stride + node] = whole[members[i] * stride + node];
            }
        }
        int[] nodes = Renumbering.inPlace(cells, (int) Math.min(
                cells.length,
                2L * members.length * space.nodeCount() / space.mesh().cellCount() + 16));
        Outline outline =
                known.computeIfAbsent(new Outline.Key(cells), key -> Outline.of(space.element(), cells, nodes.length));
        return new Draft(members, nodes, outline);
    }

    /** A face's number in the whole mesh. */
    int globalFace(int face) {
        return Faces.of(members[Faces.cell(face)], Faces.corner(face));
    }
}
