package org.steklov.problem;

import java.util.OptionalDouble;

/**
 * The {@code [time]} table.
 *
 * @param step the fixed step, or for the adaptive scheme the first one
 * @param tolerance the adaptive scheme's relative local error
 * @param frames how many states are saved after the initial one
 * @param thenSteady whether to go on from the last state to the steady state near it
 */
public record TimeSpan(
        double end, Scheme scheme, OptionalDouble step, double tolerance, int frames, boolean thenSteady) {
    public static final double DEFAULT_TOLERANCE = 1e-4;
    public static final int DEFAULT_FRAMES = 20;

    /** How time is stepped. */
    public enum Scheme {
        ADAPTIVE,
        EULER,
        CRANK_NICOLSON
    }
}
