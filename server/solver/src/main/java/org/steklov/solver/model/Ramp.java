package org.steklov.solver.model;

import org.steklov.expr.Expr;

/**
 * A narrow stretch of the species over which an entry has been made linear, in place of a jump or an infinite slope.
 *
 * @param progress 0 at one end of the stretch and 1 at the other
 */
public record Ramp(Entry entry, Expr progress, boolean isSwitch) {}
