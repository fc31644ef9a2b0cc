package org.steklov.solver.system;

import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** A way to evaluate a {@link DiscreteSystem}'s equations. The Dirichlet rows of a residual are 0. */
public interface Evaluation {
    void residual(State state, Vector residual);

    /** The residual, and the Jacobian, which stays in the subdomains. */
    void linearize(State state, Vector residual);
}
