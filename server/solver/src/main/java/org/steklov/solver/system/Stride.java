package org.steklov.solver.system;

/**
 * One step in time.
 *
 * @param length {@code to - from}, unless the step is too short for the time to tell its ends apart
 */
public record Stride(double from, double to, double length) {
    public static Stride between(double from, double to) {
        return new Stride(from, to, to - from);
    }

    /** A step during which the time stands still. */
    public static Stride instant(double time, double length) {
        return new Stride(time, time, length);
    }

    public boolean isInstant() {
        return from == to;
    }

    public double at(double share) {
        return share == 1 ? to : from + share * (to - from);
    }
}
