package org.steklov.solver.model;

import java.util.Locale;
import org.steklov.expr.Expr;

/**
 * One expression that acts on a model's solution.
 *
 * @param key the problem-file key that gave it
 * @param place the zone, or for a boundary value the number of its condition
 */
public record Entry(String key, Role role, int species, int place, Expr value) {
    /** What an expression stands for. */
    public enum Role {
        DIFFUSION,
        VELOCITY,
        SOURCE,
        FLUX,
        DIRICHLET;

        /** As a species' table spells it. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Whether it adds to its species, in the cells or through the boundary. */
    public boolean isSupply() {
        return role == Role.SOURCE || role == Role.FLUX;
    }

    public Entry with(Expr other) {
        return new Entry(key, role, species, place, other);
    }
}
