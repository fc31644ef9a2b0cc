package org.steklov.solver.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.steklov.mesh.Element;

/**
 * A rule on a simplex. Every point lies inside it, since a coefficient may be infinite at a vertex or on an edge.
 *
 * @param points barycentric
 * @param weights positive, with sum 1
 */
public record Quadrature(double[][] points, double[] weights) {
    private static final Map<List<Integer>, Quadrature> RULES = new ConcurrentHashMap<>();

    /** The degree of the rule that the weak form takes for whatever is no polynomial. */
    public static int highestDegree(Element element) {
        return element.order() == 1 ? 4 : 5;
    }

    /** A rule that is exact for polynomials of this degree. The same rule is always the same object. */
    public static Quadrature of(int dimension, int degree) {
        int offered = degree <= 1 ? 1 : (degree == 3 || (degree == 4 && dimension == 3) ? dimension + 2 : degree);
        return RULES.computeIfAbsent(List.of(dimension, Math.max(offered, degree)), key -> make(dimension, key.get(1)));
    }

    /** The same rule on the face opposite the first corner of a simplex with one more. */
    Quadrature onFirstFace() {
        return new Quadrature(
                Arrays.stream(points)
                        .map(point -> DoubleStream.concat(DoubleStream.of(0), Arrays.stream(point))
                                .toArray())
                        .toArray(double[][]::new),
                weights);
    }

    /** The symmetric rules are those of Strang and Fix, Radon, and Walkington. */
    private static Quadrature make(int dimension, int degree) {
        Orbits rule = new Orbits(dimension + 1);
        double root = Math.sqrt(15);
        if (degree == 1 || dimension == 0) {
            rule.centre(1);
        } else if (dimension == 1 || degree > 5) {
            collapse(rule, dimension, degree, new double[dimension + 1], 1, 1);
        } else if (dimension == 2 && degree == 2) {
            rule.towardCorners(1.0 / 6, 1.0 / 3);
        } else if (dimension == 2 && degree == 4) {
            rule.towardCorners(0.4459484909159649, 0.22338158967801147);
            rule.towardCorners(0.09157621350977074, 0.10995174365532187);
        } else if (dimension == 2) {
            rule.centre(0.225);
            rule.towardCorners((6 - root) / 21, (155 - root) / 1200);
            rule.towardCorners((6 + root) / 21, (155 + root) / 1200);
        } else if (degree == 2) {
            rule.towardCorners((5 - Math.sqrt(5)) / 20, 0.25);
        } else {
            rule.towardCorners(0.3108859192633006, 0.11268792571801585);
            rule.towardCorners(0.09273525031089122, 0.07349304311636196);
            rule.towardEdges(0.04550370412564965, 0.042546020777081466);
        }
        return new Quadrature(rule.points.toArray(double[][]::new), rule.weights.toArray());
    }

    /** Gauss-Legendre along each axis of a cube that is collapsed onto the simplex. */
    private static void collapse(Orbits rule, int axis, int degree, double[] point, double rest, double weight) {
        if (axis == 0) {
            point[0] = rest;
            rule.add(point.clone(), weight);
            return;
        }
        int count = (degree + axis - 1) / 2 + 1;
        for (int i = 0; i < count; i++) {
            double x = StrictMath.cos(Math.PI * (i + 0.75) / (count + 0.5));
            double slope = 1;
            for (int iteration = 0; iteration < 8; iteration++) {
                double previous = 1;
                double legendre = x;
                for (int n = 2; n <= count; n++) {
                    double next = ((2 * n - 1) * x * legendre - (n - 1) * previous) / n;
                    previous = legendre;
                    legendre = next;
                }
                slope = count * (x * legendre - previous) / (x * x - 1);
                x -= legendre / slope;
            }
            point[axis] = rest * (1 + x) / 2;
            collapse(
                    rule,
                    axis - 1,
                    degree,
                    point,
                    rest - point[axis],
                    weight * axis * rest / ((1 - x * x) * slope * slope));
        }
    }

    private static final class Orbits {
        final List<double[]> points = new ArrayList<>();
        final DoubleArrayList weights = new DoubleArrayList();
        private final int corners;

        Orbits(int corners) {
            this.corners = corners;
        }

        void add(double[] point, double weight) {
            points.add(point);
            weights.add(weight);
        }

        void centre(double weight) {
            add(filled(1.0 / corners), weight);
        }

        void towardCorners(double others, double weight) {
            for (int corner = 0; corner < corners; corner++) {
                double[] point = filled(others);
                point[corner] = 1 - (corners - 1) * others;
                add(point, weight);
            }
        }

        void towardEdges(double others, double weight) {
            for (int edge = 0; edge < 6; edge++) {
                double[] point = filled(others);
                point[Element.corner(edge, 0)] = 0.5 - others;
                point[Element.corner(edge, 1)] = 0.5 - others;
                add(point, weight);
            }
        }

        private double[] filled(double value) {
            double[] point = new double[corners];
            Arrays.fill(point, value);
            return point;
        }
    }
}
