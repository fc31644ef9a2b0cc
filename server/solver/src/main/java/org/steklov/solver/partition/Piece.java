package org.steklov.solver.partition;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.steklov.mesh.Element;
import org.steklov.solver.work.Work;

/**
 * A draft whose nodes have their final numbers, though its cells do not yet use them.
 *
 * @param renumbered by the outline's node
 * @param shared the positions of its shared nodes
 */
record Piece(Outline outline, int[] renumbered, int[] cutFaces, int[] shared, double[] points) {
    /** Equal for pieces whose patches differ in their points alone. */
    private record Form(Piece piece) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Form that
                    && piece.outline.equals(that.piece.outline)
                    && piece.shared.length == that.piece.shared.length
                    && Arrays.equals(piece.renumbered, that.piece.renumbered)
                    && Arrays.equals(piece.cutFaces, that.piece.cutFaces);
        }

        @Override
        public int hashCode() {
            return 31 * piece.outline.hashCode() + Arrays.hashCode(piece.cutFaces);
        }
    }

    /** Pieces of one form get the same arrays, from the first of them. The outlines are used up. */
    static List<Patch> patches(List<Piece> pieces, Element element, Work work) {
        Map<Form, Integer> firstOfForm = new HashMap<>();
        IdentityHashMap<Outline, Integer> formsOfOutline = new IdentityHashMap<>();
        int[] firsts = new int[pieces.size()];
        for (int p = 0; p < firsts.length; p++) {
            Integer earlier = firstOfForm.putIfAbsent(new Form(pieces.get(p)), p);
            firsts[p] = earlier == null ? p : earlier;
            formsOfOutline.merge(pieces.get(p).outline, earlier == null ? 1 : 0, Integer::sum);
        }
        int[][] cells = new int[firsts.length][];
        work.forEach(firsts.length, p -> {
            if (firsts[p] == p) {
                Piece piece = pieces.get(p);
                cells[p] = piece.cells(formsOfOutline.getOrDefault(piece.outline, 0) == 1);
            }
        });
        return work.map(firsts.length, p -> {
            Piece first = pieces.get(firsts[p]);
            int interior = first.renumbered.length - first.shared.length;
            return new Patch(element, pieces.get(p).points, cells[firsts[p]], interior, first.cutFaces, first.points);
        });
    }

    private int[] cells(boolean inPlace) {
        int[] met = outline.cells();
        int[] cells = inPlace ? met : new int[met.length];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = renumbered[met[i]];
        }
        return cells;
    }
}
