package org.steklov.solver.trust;

/**
 * The square of an L2 error over some cells.
 *
 * @param largest the part of the worst cell
 * @param place a corner of that cell
 */
record SquaredError(double total, double largest, double[] place) {
    SquaredError plus(SquaredError other) {
        SquaredError worse = other.largest > largest ? other : this;
        return new SquaredError(total + other.total, worse.largest, worse.place);
    }

    /** As one of so many like it. */
    SquaredError times(double count) {
        return new SquaredError(count * total, largest, place);
    }
}
