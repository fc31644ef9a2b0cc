package org.steklov.mesh.gmsh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.steklov.Text;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Simplex;

/** Gives a mesh in space its own coordinates: two if its triangles lie in a plane, and one if its lines are in line. */
record Flattening(double[] points, double height, Optional<String> warning) {
    /** Room for coordinates that were once rounded to single precision. */
    private static final double FLATNESS = 1e-6;

    /** Nothing if the surface is curved. */
    static Optional<Flattening> of(double[] space) {
        Bounds bounds = Bounds.of(space, 3);
        double tolerance = FLATNESS * bounds.diagonal();
        double[][] unit = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        int thinnest = bounds.extent(2) <= FLATNESS * Math.min(bounds.extent(0), bounds.extent(1))
                ? 2
                : (bounds.extent(1) <= bounds.extent(0) ? 1 : 0);
        if (thinnest == 2) {
            return Optional.of(new Flattening(project(space, unit[0], unit[1]), bounds.centre(2), Optional.empty()));
        }
        if (bounds.extent(thinnest) <= tolerance) {
            String first = thinnest == 0 ? "y" : "x";
            return Optional.of(tilted(project(space, unit[1 - thinnest], unit[2]), "its " + first + " and z"));
        }
        double[] along = farthest(space, offset -> offset);
        double[] normal = farthest(space, offset -> cross(along, offset));
        for (int point = 0; point < space.length / 3; point++) {
            if (!(Math.abs(Simplex.dot(normal, offset(space, point))) <= tolerance)) {
                return Optional.empty();
            }
        }
        double[] first = normalized(cross(cross(normal, unit[0]), normal));
        double[] second = cross(normal, first);
        return Optional.of(tilted(
                project(space, first, second),
                "the distances along " + Text.point(first) + " and " + Text.point(second)));
    }

    /** Nothing if the lines bend or branch. */
    static Optional<Flattening> ofLine(double[] space) {
        Bounds bounds = Bounds.of(space, 3);
        double tolerance = FLATNESS * bounds.diagonal();
        int longest = bounds.longestAxis();
        double[] direction = farthest(space, offset -> offset);
        double sense = Math.signum(direction[longest]);
        double[] along = Arrays.stream(direction)
                .map(component -> sense * component + 0.0)
                .toArray();
        double[] points = new double[space.length / 3];
        for (int point = 0; point < points.length; point++) {
            double[] aside = cross(along, offset(space, point));
            if (Math.sqrt(Simplex.dot(aside, aside)) > tolerance) {
                return Optional.empty();
            }
            points[point] = Simplex.dot(along, Arrays.copyOfRange(space, 3 * point, 3 * point + 3));
        }
        if (longest == 0 && Math.max(bounds.extent(1), bounds.extent(2)) <= tolerance) {
            double height = Math.abs(bounds.centre(1)) <= tolerance ? bounds.centre(2) : Double.NaN;
            return Optional.of(new Flattening(points, height, Optional.empty()));
        }
        return Optional.of(new Flattening(
                points,
                Double.NaN,
                Optional.of(
                        "the mesh's line is not along x, so x in the problem and the results stands for the distance along "
                                + Text.point(along))));
    }

    private static Flattening tilted(double[] points, String axes) {
        return new Flattening(
                points,
                Double.NaN,
                Optional.of(
                        "the mesh's plane is not level, so x and y in the problem and the results stand for " + axes));
    }

    /** The direction of the longest image of an offset from the first point. */
    private static double[] farthest(double[] space, UnaryOperator<double[]> image) {
        return normalized(IntStream.range(0, space.length / 3)
                .mapToObj(point -> image.apply(offset(space, point)))
                .max(Comparator.comparingDouble(vector -> Simplex.dot(vector, vector)))
                .orElseThrow());
    }

    private static double[] offset(double[] space, int point) {
        return new double[] {
            space[3 * point] - space[0], space[3 * point + 1] - space[1], space[3 * point + 2] - space[2]
        };
    }

    private static double[] cross(double[] a, double[] b) {
        double[] product = new double[3];
        Simplex.cross(a, b, product);
        return product;
    }

    private static double[] normalized(double[] vector) {
        double length = Math.sqrt(Simplex.dot(vector, vector));
        return Arrays.stream(vector).map(component -> component / length).toArray();
    }

    private static double[] project(double[] space, double[] first, double[] second) {
        double[] points = new double[space.length / 3 * 2];
        for (int point = 0; point < space.length / 3; point++) {
            for (int axis = 0; axis < 3; axis++) {
                points[2 * point] += first[axis] * space[3 * point + axis];
                points[2 * point + 1] += second[axis] * space[3 * point + axis];
            }
        }
        return points;
    }
}
