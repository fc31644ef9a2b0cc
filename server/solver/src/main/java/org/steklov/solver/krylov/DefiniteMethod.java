package org.steklov.solver.krylov;

import org.steklov.solver.vector.Vector;

/** A Krylov method for symmetric positive definite systems, from a zero start. */
public interface DefiniteMethod {
    /** Returns false if the matrix or the preconditioner turned out not to be positive definite. */
    boolean solve(Operator matrix, Operator preconditioner, Vector b, Vector x, Control control);
}
