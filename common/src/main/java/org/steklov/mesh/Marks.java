package org.steklov.mesh;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.steklov.util.Hashing;

/**
 * Finds the vertices of the faces that lack a twin, in one pass without a search. Each vertex sums the hashes of its faces, in which
 * twins cancel. If anything is left over, the chance that it comes to 0 as well is one in 2^64.
 */
final class Marks {
    private final Element element;
    private final int[] cells;
    private final long[] sums;

    /** Given the cells that are {@code inverted}, twins cancel only if they lie on the two sides of their face. */
    Marks(Element element, int[] cells, int nodeCount, @Nullable BitSet inverted) {
        this.element = element;
        this.cells = cells;
        sums = new long[nodeCount];
        long[] hashes = new long[element.corners()];
        for (int cell = 0; cell < cells.length / element.nodes(); cell++) {
            hashFaces(cell, hashes);
            if (inverted == null) {
                toggle(cell, hashes);
            } else {
                addBySide(cell, hashes, inverted.get(cell));
            }
        }
    }

    /** By the corner that the face lies opposite. */
    private void hashFaces(int cell, long[] hashes) {
        long all = 0;
        for (int corner = 0; corner < hashes.length; corner++) {
            hashes[corner] = Hashing.mix(vertex(cell, corner) + 1L);
            all += hashes[corner];
        }
        for (int corner = 0; corner < hashes.length; corner++) {
            hashes[corner] = Hashing.mix(all - hashes[corner]);
        }
    }

    private int vertex(int cell, int corner) {
        return cells[cell * element.nodes() + corner];
    }

    private void toggle(int cell, long[] hashes) {
        long all = 0;
        for (long hash : hashes) {
            all ^= hash;
        }
        for (int corner = 0; corner < hashes.length; corner++) {
            sums[vertex(cell, corner)] ^= all ^ hashes[corner];
        }
    }

    private void addBySide(int cell, long[] hashes, boolean inverted) {
        long all = 0;
        for (int corner = 0; corner < hashes.length; corner++) {
            hashes[corner] *= Faces.side(element, cells, Faces.of(cell, corner), inverted);
            all += hashes[corner];
        }
        for (int corner = 0; corner < hashes.length; corner++) {
            sums[vertex(cell, corner)] += all - hashes[corner];
        }
    }

    /** A bit for each of a cell's faces whose vertices are all marked. */
    int facesOf(int cell) {
        int unmarked = 0;
        for (int corner = 0; corner < element.corners(); corner++) {
            unmarked |= sums[vertex(cell, corner)] == 0 ? 1 << corner : 0;
        }
        return switch (Integer.bitCount(unmarked)) {
            case 0 -> (1 << element.corners()) - 1;
            case 1 -> unmarked;
            default -> 0;
        };
    }
}
