package org.steklov.mesh;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * A Lagrange element on a simplex. Its nodes are the corners and then, at order 2, the edges' midpoints in VTK's order.
 *
 * @param axes the coordinates of a node: the dimension, or more on a boundary or a curved mesh
 */
public record Element(int dimension, int order, int axes) implements Serializable {
    private static final int[][] EDGES = {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}};

    public Element(int dimension, int order) {
        this(dimension, order, dimension);
    }

    /** The element that this one has on each of its faces. */
    public Element face() {
        return new Element(dimension - 1, order, axes);
    }

    public int corners() {
        return dimension + 1;
    }

    /** How many simplices fill a box: the factorial of the dimension. */
    public static int inABox(int dimension) {
        return dimension < 3 ? Math.max(1, dimension) : 6;
    }

    public int edges() {
        return dimension * (dimension + 1) / 2;
    }

    public int nodes() {
        return order == 1 ? corners() : corners() + edges();
    }

    /** The corner at one {@code end}, 0 or 1, of an edge. */
    public static int corner(int edge, int end) {
        return EDGES[edge][end];
    }

    /** The nodes on the face opposite a corner, its corners first. */
    public int[] faceNodes(int face) {
        return IntStream.range(0, nodes())
                .filter(node -> node < corners()
                        ? node != face
                        : corner(node - corners(), 0) != face && corner(node - corners(), 1) != face)
                .toArray();
    }

    /** The node midway between two corners, at order 2. */
    public int midpoint(int a, int b) {
        int edge = 0;
        while (Math.min(a, b) != Math.min(EDGES[edge][0], EDGES[edge][1])
                || Math.max(a, b) != Math.max(EDGES[edge][0], EDGES[edge][1])) {
            edge++;
        }
        return corners() + edge;
    }

    /** A node's shape function at a point. */
    public double shape(int node, double[] barycentric) {
        if (node < corners()) {
            return order == 1 ? barycentric[node] : barycentric[node] * (2 * barycentric[node] - 1);
        }
        int[] ends = EDGES[node - corners()];
        return 4 * barycentric[ends[0]] * barycentric[ends[1]];
    }
}
