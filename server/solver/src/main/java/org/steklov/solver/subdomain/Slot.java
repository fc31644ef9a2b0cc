package org.steklov.solver.subdomain;

/** The matrices that a subdomain can hold. */
public enum Slot {
    JACOBIAN,
    /** The operator preconditioner's, or the mass matrix. */
    AUXILIARY,
    /** The diffusion and convection that never change, of a lumped problem in time. */
    TRANSPORT
}
