package org.steklov.mesh;

import java.util.Arrays;
import org.steklov.Cancellation;

/**
 * A mesh's vertices followed by the midpoints of its edges: the nodes of quadratic elements, and of a refinement.
 *
 * @param cells the nodes of each cell, as a quadratic {@link Element} orders them
 */
public record Midpoints(double[] points, int[] cells, int vertexCount, EdgeTable edges) {
    public static Midpoints of(Mesh mesh, Cancellation cancellation) {
        int axes = mesh.axes();
        Element element = new Element(mesh.dimension(), 2);
        int vertices = mesh.vertexCount();
        EdgeTable edges = new EdgeTable(vertices, vertices + mesh.cellCount() + mesh.cellCount() / 16);
        int[] cells = new int[mesh.cellCount() * element.nodes()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (cell % 65_536 == 0) {
                cancellation.check();
            }
            int first = cell * element.nodes();
            System.arraycopy(mesh.cells(), cell * element.corners(), cells, first, element.corners());
            for (int edge = 0; edge < element.edges(); edge++) {
                cells[first + element.corners() + edge] = vertices
                        + edges.add(cells[first + Element.corner(edge, 0)], cells[first + Element.corner(edge, 1)]);
            }
        }
        double[] points = Arrays.copyOf(mesh.points(), (vertices + edges.size()) * axes);
        int[] ends = edges.ends();
        for (int edge = 0; edge < edges.size(); edge++) {
            for (int axis = 0; axis < axes; axis++) {
                points[(vertices + edge) * axes + axis] =
                        (points[ends[2 * edge] * axes + axis] + points[ends[2 * edge + 1] * axes + axis]) / 2;
            }
        }
        return new Midpoints(points, cells, vertices, edges);
    }

    /** The node between two vertices, or -1 if no edge joins them. */
    public int between(int a, int b) {
        int edge = edges.find(a, b);
        return edge < 0 ? -1 : vertexCount + edge;
    }
}
