package org.steklov.result;

import java.util.List;

/**
 * Every species at one time.
 *
 * @param index the frame's place in a time series, from 0, or {@link #RESULT}
 * @param time NaN for a steady state
 * @param fields a value a node, for each species
 */
public record Frame(int index, double time, List<Statistics> species, List<double[]> fields) {
    /** The index of the final state, which every solve ends with. */
    public static final int RESULT = -1;
}
