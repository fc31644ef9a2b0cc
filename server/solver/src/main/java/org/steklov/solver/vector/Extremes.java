package org.steklov.solver.vector;

import java.util.Arrays;
import java.util.List;
import org.steklov.expr.Interval;

/** Puts together the extremes that several threads or members have found, each with an entry for each species or the like. */
public final class Extremes {
    private Extremes() {}

    public static double[] largest(List<double[]> found) {
        double[] largest = found.get(0).clone();
        for (double[] more : found) {
            Arrays.setAll(largest, k -> Math.max(largest[k], more[k]));
        }
        return largest;
    }

    public static List<Interval> widest(List<List<Interval>> found) {
        Interval[] ranges = found.get(0).toArray(Interval[]::new);
        for (List<Interval> more : found) {
            Arrays.setAll(
                    ranges,
                    k -> new Interval(
                            Math.min(ranges[k].low(), more.get(k).low()),
                            Math.max(ranges[k].high(), more.get(k).high())));
        }
        return List.of(ranges);
    }
}
