package org.steklov.solver.precondition;

import java.util.Optional;
import org.steklov.solver.krylov.Operator;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** An approximate inverse, of the interface's Schur complement or of the whole Jacobian. */
public interface Preconditioner extends Operator {
    /** Makes it anew for the Jacobian at this state, which has been assembled and, for the interface, eliminated. */
    void update(DiscreteSystem system, State state);

    /** Whether conjugate gradients can use it, which needs it symmetric and positive definite. */
    boolean isDefinite();

    /** What to divide the rows by before their residual is made least, if they will not do as they are. No divisor is over 1. */
    default Optional<Vector> divisors() {
        return Optional.empty();
    }

    /** Frees what it can of its memory at once, until the next update. */
    default void release() {}

    /** Whether it has met a pivot that vanished, as in a singular matrix. */
    default boolean isPerturbed() {
        return false;
    }
}
