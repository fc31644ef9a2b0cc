package org.steklov.mesh;

import java.util.List;
import java.util.stream.Stream;

/**
 * Lines, triangles or tetrahedra, in either orientation. The arrays are shared and never changed.
 *
 * @param points {@code dimension} coordinates a vertex
 * @param cells {@code dimension + 1} vertex indices a cell
 * @param height the z of a flat mesh or a line; NaN if its plane is not level, or its line is off the x axis
 */
public record Mesh(
        int dimension, double[] points, int[] cells, List<Group> regions, List<Group> boundaries, double height) {
    public Mesh(int dimension, double[] points, int[] cells, List<Group> regions, List<Group> boundaries) {
        this(dimension, points, cells, regions, boundaries, 0);
    }

    public int vertexCount() {
        return points.length / dimension;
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
