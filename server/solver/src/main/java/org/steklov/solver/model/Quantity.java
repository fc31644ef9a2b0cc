package org.steklov.solver.model;

import java.util.List;
import org.steklov.expr.Expr;

/**
 * One of the integrals that a problem asks for.
 *
 * @param inCells by zone, what is integrated there
 * @param onFaces what is integrated over faces
 */
public record Quantity(String name, String key, List<Expr> inCells, List<OnFaces> onFaces) {
    /** An expression, and some {@linkplain org.steklov.mesh.Faces faces}. */
    public record OnFaces(Expr value, int[] faces) {}
}
