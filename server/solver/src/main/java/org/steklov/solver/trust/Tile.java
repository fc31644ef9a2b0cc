package org.steklov.solver.trust;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.steklov.expr.Interval;
import org.steklov.mesh.Element;
import org.steklov.solver.form.Quadrature;
import org.steklov.solver.partition.Space;

/** A cell or a face, or a part of one that halving has made. */
record Tile(double[][] corners, double measure) {
    /** A box is drawn this much inside the corners, so that a condition along an edge is decided. */
    private static final double INSET = 1e-7;

    static Tile of(Space space, int[] vertices) {
        return new Tile(
                Arrays.stream(vertices).mapToObj(space::point).toArray(double[][]::new), space.measure(vertices));
    }

    int dimension() {
        return corners.length - 1;
    }

    Interval[] box() {
        return box(INSET);
    }

    /** With the corners themselves. */
    Interval[] closedBox() {
        return box(0);
    }

    private Interval[] box(double inset) {
        Interval[] box = new Interval[corners[0].length];
        for (int axis = 0; axis < box.length; axis++) {
            Interval extent = Interval.of(corners[0][axis]);
            for (double[] corner : corners) {
                extent = extent.hull(Interval.of(corner[axis]));
            }
            box[axis] = new Interval(extent.low() + inset * extent.width(), extent.high() - inset * extent.width());
        }
        return box;
    }

    double[] point(double[] barycentric) {
        double[] point = new double[corners[0].length];
        for (int corner = 0; corner < corners.length; corner++) {
            for (int axis = 0; axis < point.length; axis++) {
                point[axis] += barycentric[corner] * corners[corner][axis];
            }
        }
        return point;
    }

    double[] centre() {
        return point(Quadrature.of(dimension(), 1).points()[0]);
    }

    double integral(Quadrature rule, ToDoubleFunction<double[]> function) {
        double sum = 0;
        for (int q = 0; q < rule.weights().length; q++) {
            sum += rule.weights()[q] * function.applyAsDouble(point(rule.points()[q]));
        }
        return sum * measure;
    }

    /** Cut across its longest edge. */
    List<Tile> halves() {
        int longest = IntStream.range(0, corners.length * dimension() / 2)
                .boxed()
                .max(Comparator.comparingDouble(this::squaredLength))
                .orElseThrow();
        double[] weights = new double[corners.length];
        weights[Element.corner(longest, 0)] = 0.5;
        weights[Element.corner(longest, 1)] = 0.5;
        return IntStream.of(0, 1)
                .mapToObj(end -> {
                    double[][] half = corners.clone();
                    half[Element.corner(longest, end)] = point(weights);
                    return new Tile(half, measure / 2);
                })
                .toList();
    }

    private double squaredLength(int edge) {
        double sum = 0;
        for (int axis = 0; axis < corners[0].length; axis++) {
            double step = corners[Element.corner(edge, 0)][axis] - corners[Element.corner(edge, 1)][axis];
            sum += step * step;
        }
        return sum;
    }
}
