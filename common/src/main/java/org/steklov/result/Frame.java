package org.steklov.result;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Every species at one time.
 *
 * @param index the frame's place in a time series, from 0, or {@link #RESULT}
 * @param time NaN for a steady state
 * @param fields a value a node, for each species; NaN where it does not live
 * @param integrals those that the problem asks for, by name
 * @param section present in the result, if the problem has a line
 */
public record Frame(
        int index,
        double time,
        List<Statistics> species,
        List<double[]> fields,
        Map<String, Double> integrals,
        Optional<Section> section) {
    /** The index of the final state, which every solve ends with. */
    public static final int RESULT = -1;

    /** With no integrals and no line. */
    public Frame(int index, double time, List<Statistics> species, List<double[]> fields) {
        this(index, time, species, fields, Map.of(), Optional.empty());
    }
}
