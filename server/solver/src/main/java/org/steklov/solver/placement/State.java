package org.steklov.solver.placement;

import org.jspecify.annotations.Nullable;

/**
 * Where a form is evaluated.
 *
 * @param rates the time derivatives; absent in a steady problem
 * @param shift the derivative of the rates by the values, which the time scheme sets
 */
public record State(double time, double[] values, double @Nullable [] rates, double shift) {
    public static State steady(double time, double[] values) {
        return new State(time, values, null, 0);
    }
}
