package org.steklov.mesh;

import java.util.List;
import java.util.stream.Stream;

/**
 * Lines, triangles or tetrahedra, in either orientation. The arrays are shared and never changed.
 *
 * @param points {@code axes} coordinates a vertex
 * @param cells {@code dimension + 1} vertex indices a cell
 * @param height the z of a flat mesh or a line; NaN if its plane is not level, or its line is off the x axis
 * @param axes the dimension, or more for a curved surface or line
 */
public record Mesh(
        int dimension,
        double[] points,
        int[] cells,
        List<Group> regions,
        List<Group> boundaries,
        double height,
        int axes) {
    public Mesh(
            int dimension, double[] points, int[] cells, List<Group> regions, List<Group> boundaries, double height) {
        this(dimension, points, cells, regions, boundaries, height, dimension);
    }

    public Mesh(int dimension, double[] points, int[] cells, List<Group> regions, List<Group> boundaries) {
        this(dimension, points, cells, regions, boundaries, 0);
    }

    /** Whether it is a surface or a line in a space of more dimensions. */
    public boolean isCurved() {
        return axes > dimension;
    }

    public int vertexCount() {
        return points.length / axes;
    }

    public int cellCount() {
        return cells.length / (dimension + 1);
    }

    public long bytes() {
        long members = Stream.concat(regions.stream(), boundaries.stream())
                .mapToLong(group -> group.members().length)
                .sum();
        return 8L * points.length + 4L * (cells.length + members);
    }
}
