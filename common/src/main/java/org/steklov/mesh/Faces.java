package org.steklov.mesh;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Faces of cells. A face is one int, which packs its cell and the corner that it lies opposite. */
public final class Faces {
    private Faces() {}

    public static int of(int cell, int corner) {
        return 4 * cell + corner;
    }

    public static int cell(int face) {
        return face >> 2;
    }

    public static int corner(int face) {
        return face & 3;
    }

    /** Copies a face's corners into {@code vertices}. */
    public static void vertices(Element element, int[] cells, int face, int[] vertices) {
        int first = cell(face) * element.nodes();
        for (int i = 0; i < element.dimension(); i++) {
            vertices[i] = cells[first + (i < corner(face) ? i : i + 1)];
        }
    }

    /** For each corner, the nodes of the face opposite it, in the order of the {@linkplain Element#face face's element}. */
    public static int[][] nodes(Element element) {
        Element face = element.face();
        int[][] nodes = new int[element.corners()][];
        Arrays.setAll(nodes, corner -> Arrays.copyOf(element.faceNodes(corner), face.nodes()));
        for (int[] own : nodes) {
            for (int edge = 0; face.corners() + edge < own.length; edge++) {
                own[face.corners() + edge] =
                        element.midpoint(own[Element.corner(edge, 0)], own[Element.corner(edge, 1)]);
            }
        }
        return nodes;
    }

    /** The nodes of some faces, as cells of the face's element. */
    public static int[] asCells(Element element, int[] cells, int[] faces) {
        int[][] onFace = nodes(element);
        return Arrays.stream(faces)
                .flatMap(face ->
                        Arrays.stream(onFace[corner(face)]).map(node -> cells[cell(face) * element.nodes() + node]))
                .toArray();
    }

    /** Is told of two faces with the same vertices. */
    @FunctionalInterface
    interface Twins {
        void accept(int face, int twin);
    }

    /** The side of a face on which its cell lies, as 1 or -1, with the face's vertices taken in ascending order. */
    static int side(Element element, int[] cells, int face, boolean inverted) {
        int first = cell(face) * element.nodes();
        int apex = corner(face);
        int swaps = inverted ? apex + 1 : apex;
        for (int a = 0; a < element.dimension(); a++) {
            for (int b = a + 1; b <= element.dimension(); b++) {
                swaps += a != apex && b != apex ? (cells[first + b] - cells[first + a]) >>> 31 : 0;
            }
        }
        return 1 - 2 * (swaps & 1);
    }

    /** The faces that no second cell shares, ascending. */
    public static int[] exposed(Element element, int[] cells, int nodeCount) {
        return match(
                element, cells, nodeCount, new Marks(element, cells, nodeCount, null)::facesOf, (face, twin) -> {});
    }

    /** Likewise, but slower, where a cell may have one vertex twice. */
    public static int[] unmatched(Element element, int[] cells, int nodeCount) {
        return match(element, cells, nodeCount, cell -> (1 << element.corners()) - 1, (face, twin) -> {});
    }

    /** Those that are left of the {@code candidates}, which are a bit for each of a cell's faces. */
    static int[] match(Element element, int[] cells, int nodeCount, IntUnaryOperator candidates, Twins twins) {
        Unmatched unmatched = new Unmatched(nodeCount, twins);
        int[] vertices = new int[3];
        for (int cell = 0; element.dimension() > 0 && cell < cells.length / element.nodes(); cell++) {
            for (int left = candidates.applyAsInt(cell); left != 0; left &= left - 1) {
                int face = of(cell, Integer.numberOfTrailingZeros(left));
                vertices(element, cells, face, vertices);
                unmatched.toggle(vertices, element.dimension(), face);
            }
        }
        return unmatched.faces();
    }

    /**
     * Faces that wait for their twin, in a list for each lowest vertex. Matches leave, so the lists stay short, and are
     * quicker than the library's hash map; {@code deploy/bench tables} times both.
     */
    private static final class Unmatched {
        /** Link 0 is no link. */
        private final int[] head;

        private final Twins twins;
        private int[] next = new int[256];
        private long[] rest = new long[256];
        private int[] faces = new int[256];
        private int used = 1;
        private int free;

        Unmatched(int nodeCount, Twins twins) {
            this.twins = twins;
            head = new int[nodeCount];
        }

        void toggle(int[] vertices, int count, int face) {
            int a = vertices[0];
            int b = vertices[1];
            switch (count) {
                case 1 -> toggle(a, 0, face);
                case 2 -> toggle(Math.min(a, b), Math.max(a, b), face);
                default -> toggleTriangle(a, b, vertices[2], face);
            }
        }

        void toggleTriangle(int a, int b, int c, int face) {
            int low = Math.min(a, Math.min(b, c));
            int high = Math.max(a, Math.max(b, c));
            toggle(low, (long) (a ^ b ^ c ^ low ^ high) << 32 | high, face);
        }

        void toggle(int lowest, long others, int face) {
            for (int link = head[lowest], previous = 0; link != 0; previous = link, link = next[link]) {
                if (rest[link] == others) {
                    twins.accept(faces[link], face);
                    if (previous == 0) {
                        head[lowest] = next[link];
                    } else {
                        next[previous] = next[link];
                    }
                    next[link] = free;
                    free = link;
                    return;
                }
            }
            int link = newLink();
            rest[link] = others;
            faces[link] = face;
            next[link] = head[lowest];
            head[lowest] = link;
        }

        private int newLink() {
            if (free != 0) {
                int link = free;
                free = next[link];
                return link;
            }
            if (used == next.length) {
                next = Arrays.copyOf(next, 2 * used);
                rest = Arrays.copyOf(rest, 2 * used);
                faces = Arrays.copyOf(faces, 2 * used);
            }
            return used++;
        }

        int[] faces() {
            IntArrayList found = new IntArrayList(used);
            for (int first : head) {
                for (int link = first; link != 0; link = next[link]) {
                    found.add(faces[link]);
                }
            }
            return found.sortThis().toArray();
        }
    }
}
