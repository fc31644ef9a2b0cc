package org.steklov.solver.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.mesh.Simplex;
import org.steklov.solver.model.Spots;
import org.steklov.solver.partition.Space;

/** Finds the place on a mesh's boundary for a point of the curved edge that its flat faces cut off. */
final class Rim {

    /** The point of a cell that is nearest to a given one. */
    record Foot(int cell, double[] barycentric, double distance, double faceWidth) {}

    private Rim() {}

    /** The nearest point of some faces, unless it is further away than a curved edge could be. */
    static Optional<Foot> footOf(double[] point, Space space, int[] faces) {
        if (point.length == 1) {
            return Optional.empty();
        }
        return Arrays.stream(faces)
                .filter(face -> isWithinReach(point, space, face))
                .mapToObj(face -> footOnFace(point, space, face))
                .min(Comparator.comparingDouble(Foot::distance))
                .filter(foot -> foot.distance() <= Spots.DEEPEST_BULGE * foot.faceWidth());
    }

    /** Whether the point is near the box round a face's cell, which is far quicker to tell. */
    private static boolean isWithinReach(double[] point, Space space, int face) {
        Bounds box = new Bounds(new double[point.length], new double[point.length]);
        Bounds.enclose(space.mesh(), Faces.cell(face), 0, box.low(), box.high());
        return box.contains(
                point, IntStream.range(0, point.length).mapToDouble(box::extent).sum());
    }

    private static Foot footOnFace(double[] point, Space space, int face) {
        Element element = space.element();
        int cell = Faces.cell(face);
        double[][] offsets = new double[element.corners()][3];
        for (int corner = 0; corner < offsets.length; corner++) {
            double[] vertex = space.point(space.cells()[cell * element.nodes() + corner]);
            for (int axis = 0; axis < point.length; axis++) {
                offsets[corner][axis] = vertex[axis] - point[axis];
            }
        }
        int[] corners = IntStream.range(0, offsets.length)
                .filter(corner -> corner != Faces.corner(face))
                .toArray();
        List<double[]> candidates = new ArrayList<>();
        double width = 0;
        for (int i = 0; i < corners.length; i++) {
            int next = corners[(i + 1) % corners.length];
            candidates.add(onEdge(offsets, corners[i], next));
            double[] edge = difference(offsets[next], offsets[corners[i]]);
            width = Math.max(width, Math.sqrt(Simplex.dot(edge, edge)));
        }
        if (corners.length == 3) {
            withinTriangle(offsets, corners).ifPresent(candidates::add);
        }
        double[] nearest =
                Collections.min(candidates, Comparator.comparingDouble(weights -> distance(offsets, weights)));
        return new Foot(cell, nearest, distance(offsets, nearest), width);
    }

    private static double[] onEdge(double[][] offsets, int from, int to) {
        double[] edge = difference(offsets[to], offsets[from]);
        double[] weights = new double[offsets.length];
        weights[to] = Math.max(0, Math.min(1, -Simplex.dot(offsets[from], edge) / Simplex.dot(edge, edge)));
        weights[from] = 1 - weights[to];
        return weights;
    }

    private static Optional<double[]> withinTriangle(double[][] offsets, int[] corners) {
        double[] normal = new double[3];
        Simplex.cross(
                difference(offsets[corners[1]], offsets[corners[0]]),
                difference(offsets[corners[2]], offsets[corners[0]]),
                normal);
        double[] weights = new double[offsets.length];
        double[] area = new double[3];
        for (int i = 0; i < 3; i++) {
            Simplex.cross(offsets[corners[(i + 1) % 3]], offsets[corners[(i + 2) % 3]], area);
            weights[corners[i]] = Simplex.dot(area, normal) / Simplex.dot(normal, normal);
        }
        return Arrays.stream(weights).allMatch(weight -> weight >= 0) ? Optional.of(weights) : Optional.empty();
    }

    private static double distance(double[][] offsets, double[] weights) {
        double[] gap = new double[3];
        for (int corner = 0; corner < offsets.length; corner++) {
            for (int axis = 0; axis < gap.length; axis++) {
                gap[axis] += weights[corner] * offsets[corner][axis];
            }
        }
        return Math.sqrt(Simplex.dot(gap, gap));
    }

    private static double[] difference(double[] a, double[] b) {
        return new double[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
    }
}
