package org.steklov.solver.partition;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.util.Renumbering;

/** A subdomain's cells with nodes numbered as they are met, before it is known which are shared. */
final class Draft {
    final int[] members;
    final int[] cells;
    /** The number in the whole mesh of each node. */
    final int[] nodes;

    final int[] exposedFaces;
    /** The nodes of the exposed faces: only these can be shared. */
    final int[] exposedNodes;

    Draft(Space space, int[] members) {
        this.members = members;
        Element element = space.element();
        cells = new int[members.length * element.nodes()];
        int stride = element.nodes();
        for (int i = 0; i < members.length; i++) {
            for (int node = 0; node < stride; node++) {
                cells[i * stride + node] = space.cells()[members[i] * stride + node];
            }
        }
        nodes = Renumbering.inPlace(cells, (int) Math.min(
                cells.length,
                2L * members.length * space.nodeCount() / space.mesh().cellCount() + 16));
        exposedFaces = Faces.exposed(element, cells, nodes.length);
        int[][] onFace = IntStream.range(0, element.corners())
                .mapToObj(element::faceNodes)
                .toArray(int[][]::new);
        BitSet exposed = new BitSet(nodes.length);
        for (int face : exposedFaces) {
            for (int node : onFace[Faces.corner(face)]) {
                exposed.set(cells[Faces.cell(face) * stride + node]);
            }
        }
        exposedNodes = exposed.stream().toArray();
    }

    /** A face's number in the whole mesh. */
    int globalFace(int face) {
        return Faces.of(members[Faces.cell(face)], Faces.corner(face));
    }
}
