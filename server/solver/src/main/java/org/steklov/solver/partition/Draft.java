package org.steklov.solver.partition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;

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
        nodes = renumber(cells, (int) Math.min(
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

    /** Numbers the distinct entries from 0, in place, and returns what each number stood for. */
    private static int[] renumber(int[] entries, int expected) {
        int[] distinct = new int[Integer.highestOneBit(expected) * 2];
        int[] table = new int[2 * distinct.length];
        int count = 0;
        for (int i = 0; i < entries.length; i++) {
            int slot = find(table, distinct, entries[i]);
            if (table[slot] == 0) {
                distinct[count++] = entries[i];
                table[slot] = count;
            }
            entries[i] = table[slot] - 1;
            if (count == distinct.length) {
                distinct = Arrays.copyOf(distinct, 2 * count);
                table = new int[4 * count];
                for (int known = 0; known < count; known++) {
                    table[find(table, distinct, distinct[known])] = known + 1;
                }
            }
        }
        return Arrays.copyOf(distinct, count);
    }

    private static int find(int[] table, int[] distinct, int key) {
        int slot = (key * 0x9e3779b9) >>> (Integer.numberOfLeadingZeros(table.length) + 1);
        while (table[slot] != 0 && distinct[table[slot] - 1] != key) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }

    /** A face's number in the whole mesh. */
    int globalFace(int face) {
        return Faces.of(members[Faces.cell(face)], Faces.corner(face));
    }
}
