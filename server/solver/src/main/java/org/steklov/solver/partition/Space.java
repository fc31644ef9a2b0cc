package org.steklov.solver.partition;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.mesh.Element;
import org.steklov.mesh.Mesh;
import org.steklov.mesh.Midpoints;

/**
 * The nodes of the finite elements on a mesh.
 *
 * @param cells {@code element.nodes()} nodes a cell
 * @param midpoints present at order 2
 * @param refinements for each uniform refinement, the ends of the edges whose midpoints it added
 */
public record Space(
        Mesh mesh,
        Element element,
        double[] points,
        int[] cells,
        @Nullable Midpoints midpoints,
        List<int[]> refinements) {

    public static Space of(Mesh mesh, int order, List<int[]> refinements, Cancellation cancellation) {
        Element element = new Element(mesh.dimension(), order);
        if (order == 1) {
            return new Space(mesh, element, mesh.points(), mesh.cells(), null, refinements);
        }
        Midpoints midpoints = Midpoints.of(mesh, cancellation);
        return new Space(mesh, element, midpoints.points(), midpoints.cells(), midpoints, refinements);
    }

    public int dimension() {
        return element.dimension();
    }

    public int nodeCount() {
        return points.length / dimension();
    }

    public double[] point(int node) {
        return Arrays.copyOfRange(points, node * dimension(), (node + 1) * dimension());
    }
}
