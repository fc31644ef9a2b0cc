package org.steklov.solver.model;

import org.steklov.expr.Expr;

/**
 * One expression that acts on a model's solution.
 *
 * @param key the problem-file key that gave it
 * @param place the zone, or for a boundary value or a point source the number of its condition
 */
public record Entry(String key, Role role, int species, int place, Expr value) {
    /** What an expression stands for. */
    public enum Role {
        STORAGE,
        DIFFUSION,
        CROSS_DIFFUSION,
        DRIFT,
        VELOCITY,
        SOURCE,
        FLUX,
        POINT,
        DIRICHLET
    }

    /** Whether it adds to its species, in the cells, through the boundary or at a point. */
    public boolean isSupply() {
        return role == Role.SOURCE || role == Role.FLUX || role == Role.POINT;
    }

    public Entry with(Expr other) {
        return new Entry(key, role, species, place, other);
    }
}
