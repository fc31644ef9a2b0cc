package org.steklov.problem;

import java.util.List;
import java.util.stream.IntStream;

/** {@code output.line}: so many even points from one place to another, with both ends, at which the result is read. */
public record Line(List<Double> from, List<Double> to, int points) {
    public static final int DEFAULT_POINTS = 200;

    public Line {
        from = List.copyOf(from);
        to = List.copyOf(to);
    }

    /** One of the points. */
    public List<Double> point(int index) {
        double share = index / (points - 1.0);
        return index == points - 1
                ? to
                : IntStream.range(0, from.size())
                        .mapToObj(axis -> from.get(axis) + share * (to.get(axis) - from.get(axis)))
                        .toList();
    }
}
