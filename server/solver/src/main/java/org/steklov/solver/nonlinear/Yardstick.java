package org.steklov.solver.nonlinear;

/** The size against which a species' error is measured. */
@FunctionalInterface
public interface Yardstick {
    Yardstick OWN_SIZE = (species, size) -> size;

    /** {@code size} is the species' largest magnitude. */
    double of(int species, double size);
}
