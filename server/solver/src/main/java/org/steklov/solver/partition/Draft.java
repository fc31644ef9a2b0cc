package org.steklov.solver.partition;

import java.util.Map;
import java.util.Objects;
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
        int[] cells = cellsOf(space, members);
        int[] nodes = renumber(space, cells);
        int hash = Outline.Key.hashOf(cells);
        Outline outline = known.get(new Outline.Key(hash, () -> cells));
        if (outline == null) {
            Outline made = new Outline(space.element(), cells, nodes.length, () -> {
                int[] again = cellsOf(space, members);
                renumber(space, again);
                return again;
            });
            outline = Objects.requireNonNullElse(known.putIfAbsent(new Outline.Key(hash, made::cells), made), made);
        }
        return new Draft(members, nodes, outline);
    }

    private static int[] cellsOf(Space space, int[] members) {
        int stride = space.element().nodes();
        int[] whole = space.cells();
        int[] cells = new int[members.length * stride];
        for (int node = 0; node < stride; node++) {
            for (int i = 0; i < members.length; i++) {
                cells[i * stride + node] = whole[members[i] * stride + node];
            }
        }
        return cells;
    }

    /** Returns the number in the whole mesh of each node. */
    private static int[] renumber(Space space, int[] cells) {
        long members = cells.length / space.element().nodes();
        return Renumbering.inPlace(cells, (int) Math.min(
                cells.length, 2 * members * space.nodeCount() / space.mesh().cellCount() + 16));
    }

    /** A face's number in the whole mesh. */
    int globalFace(int face) {
        return Faces.of(members[Faces.cell(face)], Faces.corner(face));
    }
}
