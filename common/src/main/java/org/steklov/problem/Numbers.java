package org.steklov.problem;

import org.steklov.SteklovException;

/** The builders' numbers, as the expressions that a problem holds. */
final class Numbers {
    private Numbers() {}

    static String text(String key, double value) {
        if (!Double.isFinite(value)) {
            throw SteklovException.badInput(key, "the value is " + value + ", and must be finite");
        }
        return Double.toString(value);
    }
}
