package org.steklov.solver.time;

/**
 * The far leading tail of a pulse, within one step. A species that is nothing but this tail need not be followed in its
 * own tiny units, since the pulse will swamp it.
 *
 * @param rise the factor by which the pulse grows in the step
 * @param share how much of its full strength it has reached
 */
record Dawn(double rise, double share) {
    /** A pulse is followed in full from this share of its strength on. */
    static final double DAYLIGHT = 1e-4;

    /** Rises beyond this are not told apart. */
    private static final double STEEPEST = 1e6;

    /** The factor by which the errors of a species that has grown by {@code ownRise} count less. */
    double leeway(double ownRise) {
        return ownRise >= Math.sqrt(Math.min(rise, STEEPEST)) ? DAYLIGHT / share : 1;
    }
}
