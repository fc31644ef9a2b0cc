package org.steklov.solver.krylov;

import org.steklov.solver.vector.Vector;

/** A linear map. */
@FunctionalInterface
public interface Operator {
    /** {@code y = A x}; the two are different vectors. */
    void apply(Vector x, Vector y);
}
