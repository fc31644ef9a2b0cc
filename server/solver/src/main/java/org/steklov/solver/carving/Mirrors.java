package org.steklov.solver.carving;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;

/** The opposite sides of a periodic mesh, which must be cut alike. */
final class Mirrors {
    /** For each side, the vertex opposite each of its own. */
    private final List<IntIntHashMap> sides = new ArrayList<>();

    /** For each periodic axis, the vertex of the near side that lies opposite each of the far one. */
    Mirrors(List<IntIntHashMap> opposites) {
        for (IntIntHashMap farToNear : opposites) {
            IntIntHashMap nearToFar = new IntIntHashMap();
            farToNear.forEachKeyValue((far, near) -> nearToFar.put(near, far));
            sides.add(new IntIntHashMap(farToNear));
            sides.add(nearToFar);
        }
    }

    boolean isEmpty() {
        return sides.isEmpty();
    }

    /** A vertex or an edge, and after it those that are joined to it, with their vertices in the same order. */
    List<int[]> imagesOf(int... vertices) {
        List<int[]> images = new ArrayList<>(List.<int[]>of(vertices));
        for (int i = 0; i < images.size(); i++) {
            for (IntIntHashMap side : sides) {
                opposite(side, images.get(i))
                        .filter(image -> images.stream().noneMatch(known -> Arrays.equals(known, image)))
                        .ifPresent(images::add);
            }
        }
        return images;
    }

    private static Optional<int[]> opposite(IntIntHashMap side, int[] vertices) {
        return Arrays.stream(vertices).allMatch(side::containsKey)
                ? Optional.of(Arrays.stream(vertices).map(side::get).toArray())
                : Optional.empty();
    }

    /** Takes note of the vertex on an edge. {@code vertexOn} gives that of any edge, or -1. */
    void join(int[] edge, ToIntFunction<int[]> vertexOn) {
        for (IntIntHashMap side : sides) {
            int image = opposite(side, edge).map(vertexOn::applyAsInt).orElse(-1);
            if (image >= 0) {
                side.put(vertexOn.applyAsInt(edge), image);
            }
        }
    }
}
