package org.steklov.solver.assembly;

import java.io.Serializable;

/** The least of a value that should not be negative, or NaN if it was undefined anywhere, and the cell's centre there. */
public record Watch(double least, double[] place) implements Serializable {
    static final Watch NEVER_NEGATIVE = new Watch(0, new double[0]);

    boolean isOutdoneBy(double value) {
        return !Double.isNaN(least) && (value < least || Double.isNaN(value));
    }
}
