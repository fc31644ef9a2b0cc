package org.steklov.solver.time;

/**
 * One step in time.
 *
 * @param length {@code to - from}, unless the step is too short for the time to tell its ends apart
 */
record Stride(double from, double to, double length) {
    static Stride between(double from, double to) {
        return new Stride(from, to, to - from);
    }

    /** A step during which the time stands still. */
    static Stride instant(double time, double length) {
        return new Stride(time, time, length);
    }

    boolean isInstant() {
        return from == to;
    }

    double at(double share) {
        return share == 1 ? to : from + share * (to - from);
    }
}
