package org.steklov.result;

import java.util.List;
import java.util.OptionalDouble;

/**
 * One species in numbers. The extremes are over nodes.
 *
 * @param l2Error present if the species has an exact solution
 * @param h1Error likewise; the seminorm
 */
public record Statistics(
        String name,
        double min,
        double max,
        double integral,
        double l2Norm,
        OptionalDouble l2Error,
        OptionalDouble h1Error,
        List<Double> probes) {}
