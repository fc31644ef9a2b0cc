package org.steklov.expr;

import java.io.Serializable;
import java.util.Optional;

/**
 * A function of one to three arguments that is given by data. It is immutable, and its {@code toString} is equal for two only if
 * they are. Arguments beyond its arity are 0.
 */
public interface Lookup extends Serializable {
    int arity();

    double at(double x, double y, double z);

    /** Bounds on its values in a box. */
    Interval over(Interval x, Interval y, Interval z);

    /** Its derivative by one argument; none where that is 0. */
    Optional<Lookup> slope(int argument);

    /** A function that is constant between its corners and changes at each, if they are few enough to be visited. */
    default Optional<Lookup> stretches() {
        return Optional.empty();
    }
}
