package org.steklov.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A stretch of an axis, in cells whose widths form a geometric series.
 *
 * @param grading the last cell's width over the first's
 */
public record Span(double from, double to, int cells, double grading) {
    /** One for each entry of the lists. With no grading, the cells are even. */
    public static List<Span> of(List<Double> from, List<Double> to, List<Integer> cells, List<Double> grading) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> new Span(from.get(i), to.get(i), cells.get(i), grading.isEmpty() ? 1 : grading.get(i)))
                .toList();
    }

    /** Those between each two points. */
    public static List<Span> layers(List<Double> points, List<Integer> cells, List<Double> grading) {
        return of(points, points.subList(1, points.size()), cells, grading);
    }

    public double firstWidth() {
        return distance(1);
    }

    /** The coordinates of the cells' ends. */
    double[] levels() {
        double[] levels = new double[cells + 1];
        Arrays.setAll(levels, i -> i == cells ? to : from + distance(i));
        return levels;
    }

    private double distance(int level) {
        if (grading == 1 || cells == 1) {
            return (to - from) * level / cells;
        }
        double growth = StrictMath.log(grading) / (cells - 1);
        return (to - from) * StrictMath.expm1(growth * level) / StrictMath.expm1(growth * cells);
    }
}
