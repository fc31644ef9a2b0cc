package org.steklov.solver.carving;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.steklov.mesh.Simplex;

/**
 * The shapes that pass through one vertex and must outlast its move: the outer boundary, the edges of regions, the named
 * boundaries, and the rims and ends of all those.
 */
final class Features {
    /** A move may leave a shape's plane by this share of its length, so that it can follow a curved one. */
    private static final double ASIDE = 0.3;

    private final Workpiece piece;
    private final int vertex;

    /** Each shape's simplices round the vertex, which is the first of each. */
    private final List<List<int[]>> shapes = new ArrayList<>();

    Features(Workpiece piece, int vertex) {
        this.piece = piece;
        this.vertex = vertex;
    }

    /** Adds a shape by its simplices round the vertex. */
    void add(List<int[]> simplices) {
        List<int[]> shape = simplices.stream().map(this::fromVertex).toList();
        for (; !shape.isEmpty(); shape = rim(shape)) {
            if (shape.get(0).length <= piece.element().axes()) {
                shapes.add(shape);
            }
        }
    }

    private int[] fromVertex(int[] simplex) {
        int[] sorted = simplex.clone();
        Arrays.sort(sorted);
        System.arraycopy(sorted, 0, sorted, 1, Arrays.binarySearch(sorted, vertex));
        sorted[0] = vertex;
        return sorted;
    }

    /** The faces through the vertex that no second simplex shares. */
    private static List<int[]> rim(List<int[]> shape) {
        Map<Long, int[]> unmatched = new HashMap<>();
        for (int[] simplex : shape) {
            for (int omitted = 1; omitted < simplex.length; omitted++) {
                int[] face = Arrays.copyOf(simplex, simplex.length - 1);
                System.arraycopy(simplex, omitted + 1, face, omitted, face.length - omitted);
                long key = (long) face[Math.min(1, face.length - 1)] * Integer.MAX_VALUE + face[face.length - 1];
                if (unmatched.remove(key) == null) {
                    unmatched.put(key, face);
                }
            }
        }
        return List.copyOf(unmatched.values());
    }

    /** Whether the vertex may move toward a neighbour. */
    boolean allow(int neighbour) {
        double[] target = piece.point(neighbour);
        double leeway = ASIDE
                * new Simplex(0, target.length)
                        .load(piece.points(), new int[] {vertex}, 0)
                        .distanceAside(target);
        return shapes.stream()
                .allMatch(shape -> shape.stream().flatMapToInt(Arrays::stream).anyMatch(member -> member == neighbour)
                        && shape.stream()
                                .allMatch(simplex -> new Simplex(simplex.length - 1, target.length)
                                                .load(piece.points(), simplex, 0)
                                                .distanceAside(target)
                                        <= leeway));
    }
}
