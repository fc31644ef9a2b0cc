package org.steklov.result;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * One species in numbers. The extremes are over nodes.
 *
 * @param l2Error present if the species has an exact solution
 * @param h1Error likewise; the seminorm
 * @param meshError the estimated L2 error that the mesh causes, over the L2 norm; present for the last state
 * @param inflow by boundary, the amount a time that enters by every route
 */
public record Statistics(
        String name,
        double min,
        double max,
        double integral,
        double l2Norm,
        OptionalDouble l2Error,
        OptionalDouble h1Error,
        List<Double> probes,
        OptionalDouble meshError,
        Map<String, Double> inflow) {
    /** With no inflows. */
    public Statistics(
            String name,
            double min,
            double max,
            double integral,
            double l2Norm,
            OptionalDouble l2Error,
            OptionalDouble h1Error,
            List<Double> probes,
            OptionalDouble meshError) {
        this(name, min, max, integral, l2Norm, l2Error, h1Error, probes, meshError, Map.of());
    }

    /** Nor an estimate of the mesh's error. */
    public Statistics(
            String name,
            double min,
            double max,
            double integral,
            double l2Norm,
            OptionalDouble l2Error,
            OptionalDouble h1Error,
            List<Double> probes) {
        this(name, min, max, integral, l2Norm, l2Error, h1Error, probes, OptionalDouble.empty());
    }

    public Statistics withMeshError(double estimate) {
        return new Statistics(
                name, min, max, integral, l2Norm, l2Error, h1Error, probes, OptionalDouble.of(estimate), inflow);
    }
}
