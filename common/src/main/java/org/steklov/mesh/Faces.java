package org.steklov.mesh;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.util.Hashing;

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

    /** As {@link #exposed}, but slower, where a cell may have one vertex twice. */
    public static int[] unmatched(Element element, int[] cells, int nodeCount) {
        return element.dimension() == 0 ? new int[0] : exposed(element, cells, nodeCount, (face, twin) -> {});
    }

    /** The faces that no second cell shares, ascending. */
    public static int[] exposed(Element element, int[] cells, int nodeCount) {
        if (element.dimension() == 0) {
            return new int[0];
        }
        long[] marks = marks(element, cells, nodeCount);
        Unmatched unmatched = new Unmatched(nodeCount, (face, twin) -> {});
        int[] vertices = new int[3];
        for (int first = 0, cell = 0; first < cells.length; first += element.nodes(), cell++) {
            int unmarked = 0;
            for (int corner = 0; corner < element.corners(); corner++) {
                unmarked |= marks[cells[first + corner]] == 0 ? 1 << corner : 0;
            }
            for (int corner = 0; Integer.bitCount(unmarked) < 2 && corner < element.corners(); corner++) {
                if ((unmarked & ~(1 << corner)) == 0) {
                    vertices(element, cells, of(cell, corner), vertices);
                    unmatched.toggle(vertices, element.dimension(), of(cell, corner));
                }
            }
        }
        return unmatched.faces();
    }

    /**
     * For each vertex, its faces' hashes in an exclusive or. Twins cancel, so that is 0 unless it has an exposed face; if it has, the
     * chance of 0 is one in 2^64. Only faces with all their vertices marked then need to be matched.
     */
    private static long[] marks(Element element, int[] cells, int nodeCount) {
        long[] keys = new long[nodeCount];
        Arrays.setAll(keys, node -> Hashing.mix(node + 1L));
        long[] marks = new long[nodeCount];
        long[] hashes = new long[element.corners()];
        for (int first = 0; first < cells.length; first += element.nodes()) {
            long sum = 0;
            for (int corner = 0; corner < hashes.length; corner++) {
                sum += keys[cells[first + corner]];
            }
            long all = 0;
            for (int corner = 0; corner < hashes.length; corner++) {
                hashes[corner] = Hashing.mix(sum - keys[cells[first + corner]]);
                all ^= hashes[corner];
            }
            for (int corner = 0; corner < hashes.length; corner++) {
                marks[cells[first + corner]] ^= all ^ hashes[corner];
            }
        }
        return marks;
    }

    static int[] exposed(Element element, int[] cells, int nodeCount, Twins twins) {
        int stride = element.nodes();
        Unmatched unmatched = new Unmatched(nodeCount, twins);
        for (int first = 0, face = 0; first < cells.length; first += stride, face += 4) {
            int a = cells[first];
            int b = cells[first + 1];
            int c = cells[first + Math.min(2, element.dimension())];
            if (element.dimension() == 1) {
                unmatched.toggle(b, 0, face);
                unmatched.toggle(a, 0, face + 1);
            } else if (element.dimension() == 2) {
                unmatched.toggle(Math.min(b, c), Math.max(b, c), face);
                unmatched.toggle(Math.min(a, c), Math.max(a, c), face + 1);
                unmatched.toggle(Math.min(a, b), Math.max(a, b), face + 2);
            } else {
                int d = cells[first + 3];
                unmatched.toggleTriangle(b, c, d, face);
                unmatched.toggleTriangle(a, c, d, face + 1);
                unmatched.toggleTriangle(a, b, d, face + 2);
                unmatched.toggleTriangle(a, b, c, face + 3);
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
