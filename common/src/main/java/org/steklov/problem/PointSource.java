package org.steklov.problem;

import java.util.List;

/**
 * A source of one species at a point. Under a symmetry that stands for a ring or a shell.
 *
 * @param rate the amount a time, which may use the time and the species there
 */
public record PointSource(List<Double> at, String rate) {
    public PointSource {
        at = List.copyOf(at);
    }
}
