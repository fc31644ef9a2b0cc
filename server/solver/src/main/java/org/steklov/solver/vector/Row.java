package org.steklov.solver.vector;

/** The unknown at which a {@link Formula} is being evaluated. It holds only during that call. */
public interface Row {
    int unknown();

    int node();

    int species();
}
