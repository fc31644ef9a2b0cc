package org.steklov.solver.partition;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;

/**
 * How a subdomain's cells hang together, with nodes numbered as they are met. Most subdomains of a rectangle or a box have one of a
 * few, so each is worked out once. All the cells together are as large as the mesh, so they are kept only while there is room.
 */
final class Outline {
    private final Supplier<int[]> renumbering;
    private final SoftReference<int[]> cells;
    private final int[] exposedFaces;
    private final int[] exposedNodes;

    /** Equal to another with the same cells. */
    record Key(int hash, Supplier<int[]> cells) {
        /** Cells that differ at all differ nearly everywhere, so one entry in so many makes a hash. */
        private static final int STRIDE = 61;

        static int hashOf(int[] cells) {
            int hash = cells.length;
            for (int i = 0; i < cells.length; i += STRIDE) {
                hash = 31 * hash + cells[i];
            }
            return hash;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that && hash == that.hash && Arrays.equals(cells.get(), that.cells.get());
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    /** {@code renumbering} makes the cells again. */
    Outline(Element element, int[] cells, int nodeCount, Supplier<int[]> renumbering) {
        this.renumbering = renumbering;
        this.cells = new SoftReference<>(cells);
        exposedFaces = Faces.exposed(element, cells, nodeCount);
        int[][] onFace = Faces.nodes(element);
        BitSet exposed = new BitSet(nodeCount);
        for (int face : exposedFaces) {
            for (int node : onFace[Faces.corner(face)]) {
                exposed.set(cells[Faces.cell(face) * element.nodes() + node]);
            }
        }
        exposedNodes = exposed.stream().toArray();
    }

    /** Not to be changed, unless they are then forgotten. */
    int[] cells() {
        int[] kept = cells.get();
        return kept == null ? renumbering.get() : kept;
    }

    void forgetCells() {
        cells.clear();
    }

    int[] exposedFaces() {
        return exposedFaces;
    }

    /** The nodes of the exposed faces: only these can be shared. */
    int[] exposedNodes() {
        return exposedNodes;
    }
}
