package org.steklov.solver.partition;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.steklov.mesh.Bounds;
import org.steklov.solver.work.Work;

/** The subdomains once their nodes have their final numbers. Their patches can be made all at once, or one by one and again. */
final class Patterns {
    /**
     * A draft whose cells do not yet use those numbers.
     *
     * @param nodes the number in the whole mesh of each, by its final one
     * @param renumbered the final number of each of the outline's nodes
     */
    record Piece(Outline outline, int[] nodes, int[] renumbered, int interior, int[] cutFaces) {}

    /** Equal for pieces whose patches differ in their points alone. */
    private record Form(Piece piece) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Form that
                    && piece.outline.equals(that.piece.outline)
                    && piece.interior == that.piece.interior
                    && Arrays.equals(piece.renumbered, that.piece.renumbered)
                    && Arrays.equals(piece.cutFaces, that.piece.cutFaces);
        }

        @Override
        public int hashCode() {
            return 31 * piece.outline.hashCode() + Arrays.hashCode(piece.cutFaces);
        }
    }

    private final Space space;
    private final List<Piece> all;

    /** For each, the first of its form. */
    private final int[] firsts;

    Patterns(Space space, List<Piece> all) {
        this.space = space;
        this.all = all;
        Map<Form, Integer> firstOfForm = new HashMap<>();
        firsts = new int[all.size()];
        Arrays.setAll(firsts, p -> firstOfForm.computeIfAbsent(new Form(all.get(p)), form -> p));
    }

    int formOf(int p) {
        return firsts[p];
    }

    /** Pieces of one form get the same arrays, from the first of them. */
    List<Patch> patches(Work work) {
        Map<Outline, Long> formsOfOutline = Arrays.stream(firsts)
                .distinct()
                .mapToObj(p -> all.get(p).outline)
                .collect(Collectors.groupingBy(outline -> outline, Collectors.counting()));
        Patch[] patches = new Patch[firsts.length];
        work.forEach(firsts.length, p -> {
            if (firsts[p] == p) {
                patches[p] = patch(p, /* inPlace= */ formsOfOutline.getOrDefault(all.get(p).outline, 0L) == 1);
            }
        });
        forgetCells();
        return work.map(firsts.length, p -> firsts[p] == p ? patches[p] : patches[firsts[p]].at(points(p)));
    }

    /** One that shares no array with another. */
    Patch patch(int p) {
        return patch(p, /* inPlace= */ false);
    }

    private Patch patch(int p, boolean inPlace) {
        Piece piece = all.get(p);
        int[] met = piece.outline.cells();
        int[] cells = inPlace ? met : new int[met.length];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = piece.renumbered[met[i]];
        }
        double[] points = points(p);
        return new Patch(
                space.element(),
                points,
                cells,
                piece.interior,
                piece.cutFaces,
                firsts[p] == p ? points : points(firsts[p]));
    }

    double[] points(int p) {
        return pointsOf(all.get(p).nodes);
    }

    private double[] pointsOf(int[] nodes) {
        int axes = space.axes();
        double[] whole = space.points();
        double[] points = new double[nodes.length * axes];
        for (int node = 0; node < nodes.length; node++) {
            for (int axis = 0; axis < axes; axis++) {
                points[node * axes + axis] = whole[nodes[node] * axes + axis];
            }
        }
        return points;
    }

    /** Unless it is curved, a subdomain reaches farthest at its exposed nodes. */
    Bounds bounds(int p) {
        Piece piece = all.get(p);
        int[] rim = space.mesh().isCurved()
                ? piece.renumbered
                : Arrays.stream(piece.outline.exposedNodes())
                        .map(node -> piece.renumbered[node])
                        .toArray();
        return Bounds.of(
                pointsOf(Arrays.stream(rim).map(node -> piece.nodes[node]).toArray()), space.axes());
    }

    /** A later patch then costs a look at the mesh. */
    void forgetCells() {
        all.forEach(piece -> piece.outline.forgetCells());
    }
}
