package org.steklov.solver.partition;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;

/**
 * How a subdomain's cells hang together, with nodes numbered as they are met. Most subdomains of a rectangle or a box have one of a
 * few, so each is worked out once.
 *
 * @param exposedNodes the nodes of the exposed faces: only these can be shared
 */
record Outline(int[] cells, int[] exposedFaces, int[] exposedNodes) {
    /** Equal to another with the same cells. */
    record Key(int[] cells) {
        /** Cells that differ at all differ nearly everywhere, so one entry in so many makes a hash. */
        private static final int STRIDE = 61;

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that && Arrays.equals(cells, that.cells);
        }

        @Override
        public int hashCode() {
            int hash = cells.length;
            for (int i = 0; i < cells.length; i += STRIDE) {
                hash = 31 * hash + cells[i];
            }
            return hash;
        }
    }

    static Outline of(Element element, int[] cells, int nodeCount) {
        int[] faces = Faces.exposed(element, cells, nodeCount);
        int[][] onFace = Faces.nodes(element);
        BitSet exposed = new BitSet(nodeCount);
        for (int face : faces) {
            for (int node : onFace[Faces.corner(face)]) {
                exposed.set(cells[Faces.cell(face) * element.nodes() + node]);
            }
        }
        return new Outline(cells, faces, exposed.stream().toArray());
    }
}
