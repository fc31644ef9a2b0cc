package org.steklov.solver.model;

import org.steklov.expr.Expr;

/**
 * A Dirichlet value of one species, or what comes to it other than through its cells: a flux, an outflow, a reaction on a boundary or a point source.
 *
 * @param dimension that of the cells in which the species lives
 */
public record Condition(int species, int dimension, String key, Site site, Expr value) {
    Condition with(Expr other) {
        return new Condition(species, dimension, key, site, other);
    }
}
