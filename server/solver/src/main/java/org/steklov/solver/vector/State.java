package org.steklov.solver.vector;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Where a form is evaluated.
 *
 * @param rates the time derivatives; absent in a steady problem
 * @param shift the derivative of the rates by the values, which the time scheme sets
 */
public record State(double time, Vector values, @Nullable Vector rates, double shift) implements Serializable {
    public static State steady(double time, Vector values) {
        return new State(time, values, null, 0);
    }
}
