package org.steklov.solver.model;

import org.steklov.expr.Expr;

/** A Dirichlet value of one species, or what comes to it other than through the cells: a flux, an outflow or a point source. */
public record Condition(int species, String key, Site site, Expr value) {}
