package org.steklov.mesh;

import java.util.Arrays;

/** The geometry of one cell at a time. Reusable, and so for one thread. */
public final class Simplex {
    private final int dimension;
    private final int axes;
    private final double[] origin = new double[3];
    private final double[][] edges = {new double[3], {0, 1, 0}, {0, 0, 1}};
    private final double[][] gradients = new double[4][3];
    private double determinant;

    public Simplex(int dimension, int axes) {
        this.dimension = dimension;
        this.axes = axes;
    }

    public Simplex(Element element) {
        this(element.dimension(), element.axes());
    }

    /** Takes the cell whose corners are listed in {@code cells} from index {@code first}. */
    public Simplex load(double[] points, int[] cells, int first) {
        loadWithoutGradients(points, cells, first);
        for (int corner = 2; corner <= dimension; corner++) {
            cross(edges[corner % 3], edges[(corner + 1) % 3], gradients[corner]);
        }
        for (int axis = 0; axis < axes; axis++) {
            double sum = 0;
            for (int corner = 1; corner <= dimension; corner++) {
                gradients[corner][axis] /= determinant;
                sum += gradients[corner][axis];
            }
            gradients[0][axis] = -sum;
        }
        return this;
    }

    /** Likewise for its measure and orientation alone. */
    Simplex loadWithoutGradients(double[] points, int[] cells, int first) {
        for (int axis = 0; axis < axes; axis++) {
            origin[axis] = points[cells[first] * axes + axis];
            for (int corner = 1; corner <= dimension; corner++) {
                edges[corner - 1][axis] = points[cells[first + corner] * axes + axis] - origin[axis];
            }
        }
        if (axes > dimension) {
            completeFrame();
        }
        if (dimension > 0) {
            cross(edges[1], edges[2], gradients[1]);
        }
        determinant = dot(edges[0], gradients[1]);
        return this;
    }

    /** Unit normals stand for the missing edges, which leaves the measure as it is and the gradients tangent. */
    private void completeFrame() {
        if (dimension == 0) {
            edges[0][0] = 1;
            return;
        }
        if (dimension == 1) {
            double[] along = edges[0];
            boolean steep = Math.abs(along[2]) > Math.abs(along[0]) + Math.abs(along[1]);
            cross(steep ? new double[] {1, 0, 0} : new double[] {0, 0, 1}, along, edges[1]);
            normalize(edges[1]);
        }
        cross(edges[0], edges[1], edges[2]);
        normalize(edges[2]);
    }

    private static void normalize(double[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        Arrays.setAll(vector, axis -> vector[axis] / length);
    }

    /** How far a point lies off the plane or line of a cell that has fewer dimensions than its space. */
    public double distanceAside(double[] point) {
        double square = 0;
        for (int normal = dimension; normal < 3; normal++) {
            double along = 0;
            for (int axis = 0; axis < axes; axis++) {
                along += edges[normal][axis] * (point[axis] - origin[axis]);
            }
            square += along * along;
        }
        return Math.sqrt(square);
    }

    /** A component of the gradient of a corner's barycentric coordinate. */
    public double gradient(int corner, int axis) {
        return gradients[corner][axis];
    }

    /** Length, area or volume. */
    public double measure() {
        return Math.abs(determinant) / Element.inABox(dimension);
    }

    /** Whether the corners run clockwise, or make a left-handed frame. */
    public boolean isInverted() {
        return determinant < 0;
    }

    /** Whether the measure is lost in the rounding of the edges. */
    public boolean isDegenerate() {
        double lengths = 1;
        for (double[] edge : edges) {
            lengths *= Math.sqrt(dot(edge, edge));
        }
        return !(Math.abs(determinant) > 1e-14 * lengths && Double.isFinite(1 / determinant));
    }

    /** Fills in a point's barycentric coordinates, and returns the least: negative outside the cell. */
    public double locate(double[] point, double[] barycentric) {
        double least = Double.POSITIVE_INFINITY;
        for (int corner = 0; corner <= dimension; corner++) {
            double weight = corner == 0 ? 1 : 0;
            for (int axis = 0; axis < axes; axis++) {
                weight += gradients[corner][axis] * (point[axis] - origin[axis]);
            }
            barycentric[corner] = weight;
            least = Math.min(least, weight);
        }
        return least;
    }

    public static void cross(double[] a, double[] b, double[] product) {
        product[0] = a[1] * b[2] - a[2] * b[1];
        product[1] = a[2] * b[0] - a[0] * b[2];
        product[2] = a[0] * b[1] - a[1] * b[0];
    }

    public static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}
