package org.steklov.solver.precondition;

import org.steklov.solver.krylov.Operator;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;

/** An approximate inverse, of the interface's Schur complement or of the whole Jacobian. */
public interface Preconditioner extends Operator {
    /** Does any work that needs only the mesh. It may run beside the elimination, and is repeated at no cost. */
    default void prepare() {}

    /** Makes it anew for the Jacobian at this state, which has been assembled and, for the interface, eliminated. */
    void update(DiscreteSystem system, State state);

    /** Whether it is linear, symmetric and positive definite, as conjugate gradients need. */
    boolean isDefinite();
}
