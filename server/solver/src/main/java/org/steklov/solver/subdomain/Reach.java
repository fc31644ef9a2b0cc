package org.steklov.solver.subdomain;

/** The cells over which a form is integrated. */
public enum Reach {
    ALL_CELLS,
    /** Those with a node that has a Dirichlet value. */
    BESIDE_FIXED
}
