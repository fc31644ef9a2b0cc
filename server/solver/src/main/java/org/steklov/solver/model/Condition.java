package org.steklov.solver.model;

import java.util.List;
import org.steklov.expr.Expr;
import org.steklov.mesh.Group;

/**
 * A Dirichlet value or a flux of one species on one boundary.
 *
 * @param groups the boundary's groups; none for {@code all}
 */
public record Condition(int species, String key, List<Group> groups, Expr value) {}
