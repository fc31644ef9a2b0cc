package org.steklov.solver.form;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.steklov.expr.Expr;
import org.steklov.expr.Op;
import org.steklov.mesh.Element;
import org.steklov.solver.form.Cell.Piece;
import org.steklov.solver.partition.Revolution;

/**
 * Integrals over a symbolic cell, over its first face, or against a point's delta. Each term gets the cheapest rule that is exact for it, and a
 * coefficient that is uniform in the cell needs none: its weights are summed here, once.
 */
final class Integrals {
    /** A polynomial of the barycentric coordinates, times a factor that is uniform in the cell. */
    private record Shape(int degree, ToDoubleFunction<double[]> polynomial, Expr factor) {}

    private record Weighted(Expr coefficient, List<Double> weights) {}

    /** The mean of a product of two shape functions or their derivatives is a whole number over this. */
    private static final double COMMON_DENOMINATOR = 20_160;

    /** The degree of a rule that is one given point. */
    private static final int AT_A_POINT = 0;

    private static final Shape UNIT = new Shape(0, point -> 1, ONE);

    private final Cell cell;
    private final IntFunction<Quadrature> rules;
    private final Expr measure;
    private final Expr weight;
    private final int highestDegree;

    /** Whether the rules are exact, so that their sums for a uniform coefficient are fractions. */
    private final boolean exact;

    private final Map<Expr, Expr> revolved = new HashMap<>();
    private final Map<Expr, Integer> degrees = new HashMap<>();
    private final Map<Weighted, Expr> known = new HashMap<>();

    private Integrals(
            Cell cell, IntFunction<Quadrature> rules, Expr measure, Revolution revolution, int highestDegree) {
        this.cell = cell;
        this.rules = rules;
        this.measure = measure;
        this.highestDegree = highestDegree + revolution.power();
        weight = revolution.weight();
        exact = highestDegree != AT_A_POINT;
    }

    /** Terms above {@code highestDegree}, and those that are no polynomials, get the rule of that degree. */
    static Integrals inCell(Cell cell, Revolution revolution, int highestDegree) {
        return new Integrals(
                cell,
                degree -> Quadrature.of(cell.element().dimension(), degree),
                cell.measure(),
                revolution,
                highestDegree);
    }

    static Integrals onFace(Cell cell, Revolution revolution, int highestDegree) {
        return new Integrals(
                cell,
                degree -> Quadrature.of(cell.element().dimension() - 1, degree).onFirstFace(),
                cell.faceMeasure(),
                revolution,
                highestDegree);
    }

    /** A point's amount is that of the whole body, so no revolution weighs it. */
    static Integrals atPoint(Cell cell, double[] barycentric) {
        Quadrature rule = new Quadrature(new double[][] {barycentric}, new double[] {1});
        return new Integrals(cell, degree -> rule, ONE, Revolution.NONE, AT_A_POINT);
    }

    Expr of(Expr integrand) {
        return integral(integrand, UNIT, UNIT);
    }

    /** {@code sum over i of terms[i] * D_i(shape of node)}, where D_0 is the value and the rest the gradient. */
    Expr tested(Expr[] terms, int node) {
        Map<Expr, List<Expr>> factors = new LinkedHashMap<>();
        for (int i = 0; i < terms.length; i++) {
            if (!terms[i].is(0)) {
                collect(terms[i], shapes(node, i), List.of(UNIT), factors);
            }
        }
        return combine(factors);
    }

    /** {@code sum over i and j of terms[i][j] * D_i(shape of row) * D_j(shape of column)}. */
    Expr entry(Expr[][] terms, int row, int column) {
        Map<Expr, List<Expr>> factors = new LinkedHashMap<>();
        for (int i = 0; i < terms.length; i++) {
            for (int j = 0; j < terms[i].length; j++) {
                if (!terms[i][j].is(0)) {
                    collect(terms[i][j], shapes(row, i), shapes(column, j), factors);
                }
            }
        }
        return combine(factors);
    }

    private void collect(Expr coefficient, List<Shape> tests, List<Shape> trials, Map<Expr, List<Expr>> factors) {
        for (Shape test : tests) {
            for (Shape trial : trials) {
                factors.computeIfAbsent(integral(coefficient, test, trial), unused -> new ArrayList<>())
                        .add(multiply(test.factor(), trial.factor()));
            }
        }
    }

    private static Expr combine(Map<Expr, List<Expr>> factors) {
        return sum(factors.entrySet().stream()
                .map(term -> multiply(term.getKey(), sum(term.getValue())))
                .toList());
    }

    private List<Shape> shapes(int node, int part) {
        Element element = cell.element();
        if (part == 0) {
            return List.of(new Shape(element.order(), point -> element.shape(node, point), ONE));
        }
        List<Shape> shapes = new ArrayList<>();
        for (Piece piece : cell.derivative(node, part)) {
            shapes.add(new Shape(
                    piece.slope() == 0 ? 0 : 1,
                    point -> piece.constant() + piece.slope() * point[piece.corner()],
                    piece.factor()));
        }
        return shapes;
    }

    private Expr integral(Expr given, Shape test, Shape trial) {
        if (given.is(0)) {
            return ZERO;
        }
        Expr coefficient = revolved.computeIfAbsent(given, unused -> multiply(weight, given));
        int degree = degrees.computeIfAbsent(coefficient, cell::degree);
        Quadrature rule = rules.apply(Math.min(highestDegree, degree + test.degree() + trial.degree()));
        List<Double> weights = new ArrayList<>();
        double total = 0;
        for (int q = 0; q < rule.weights().length; q++) {
            double[] point = rule.points()[q];
            weights.add(rule.weights()[q]
                    * (test.polynomial().applyAsDouble(point)
                            * trial.polynomial().applyAsDouble(point)));
            total += weights.get(q);
        }
        if (degree == 0 && exact) {
            // Rounding the sums alike lets equal entries share one product.
            double mean = Math.rint(total * COMMON_DENOMINATOR) / COMMON_DENOMINATOR;
            return known.computeIfAbsent(
                    new Weighted(coefficient, List.of(mean)),
                    unused -> multiply(multiply(number(mean), cell.atCentre(coefficient)), measure));
        }
        return known.computeIfAbsent(
                new Weighted(coefficient, weights),
                unused -> multiply(
                        sum(
                                weights.size(),
                                q -> multiply(number(weights.get(q)), cell.at(coefficient, rule.points()[q]))),
                        measure));
    }

    /** The least of an expression's values at the points of a rule that would integrate it. */
    Expr least(Expr expression) {
        Quadrature rule =
                Quadrature.of(cell.element().dimension(), Math.min(highestDegree, 2 * cell.degree(expression)));
        return Arrays.stream(rule.points())
                .map(point -> cell.at(expression, point))
                .reduce((a, b) -> call(Op.MIN, a, b))
                .orElseThrow();
    }
}
