package org.steklov.solver.model;

import java.util.BitSet;
import java.util.Optional;
import org.steklov.expr.Expr;

/**
 * One of the integrals that a problem asks for.
 *
 * @param zones those that it is taken over
 * @param boundary or else the boundary; {@code all} is the whole outer one
 */
public record Quantity(String name, String key, Expr value, BitSet zones, Optional<Site.Boundary> boundary) {}
