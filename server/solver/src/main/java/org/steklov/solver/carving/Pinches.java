package org.steklov.solver.carving;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.steklov.Cancellation;
import org.steklov.mesh.Mesh;

/** Finds where the cells of a region hang together only at a point, or in 3D along an edge. Nothing could pass there, but a shared node lets it. */
public final class Pinches {
    private Pinches() {}

    /** Such a place among the {@code suspects}, which are vertices. */
    public static Optional<double[]> find(Mesh mesh, BitSet cells, BitSet suspects, Cancellation cancellation) {
        IntObjectHashMap<IntArrayList> stars = Parts.stars(mesh, cells, suspects);
        for (int vertex : stars.keySet().toSortedArray()) {
            cancellation.check();
            if (!isJoinedByFaces(mesh, stars.get(vertex).toArray())) {
                return Optional.of(Arrays.copyOfRange(mesh.points(), vertex * mesh.axes(), (vertex + 1) * mesh.axes()));
            }
        }
        return Optional.empty();
    }

    /** Moves each cell that can be reached from the first to the front. */
    private static boolean isJoinedByFaces(Mesh mesh, int[] star) {
        int reached = 1;
        for (int from = 0; from < reached; from++) {
            for (int i = reached; i < star.length; i++) {
                if (sharedCorners(mesh, star[from], star[i]) == mesh.dimension()) {
                    int cell = star[i];
                    star[i] = star[reached];
                    star[reached++] = cell;
                }
            }
        }
        return reached == star.length;
    }

    private static int sharedCorners(Mesh mesh, int one, int other) {
        int corners = mesh.dimension() + 1;
        int shared = 0;
        for (int a = one * corners; a < (one + 1) * corners; a++) {
            for (int b = other * corners; b < (other + 1) * corners; b++) {
                shared += mesh.cells()[a] == mesh.cells()[b] ? 1 : 0;
            }
        }
        return shared;
    }
}
