package org.steklov.solver.form;

import java.io.Serializable;
import java.util.List;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr;
import org.steklov.expr.Interval;

/**
 * What a {@link NodalForm} has besides, where SUPG acts and the mass is no longer diagonal:
 *
 * <pre>mass (du/dt - reactions(u, t)) = volume * (the rates of the nodal form)</pre>
 *
 * These reactions are those in the cells that depend on the species, and are the same in every place. They are interpolated from
 * the nodes, as in Fletcher's group method. That is the weak form itself for a linear reaction, and else differs from it as lumping does.
 *
 * @param reactions by species
 * @param masses by species
 * @param leastVolume the number of the weight that says how much less than its volume a node's mass may be, to a rough field
 */
public record UpwindedForm(List<Expr> reactions, List<Mass> masses, int leastVolume) {
    /**
     * One species' mass matrix.
     *
     * @param offDiagonal the matrix among the {@link Transports} that has its entries off the diagonal
     * @param rowSums the number of the weight that has its rows' sums
     */
    public record Mass(Transports.Share offDiagonal, int rowSums) implements Serializable {}

    /** A reaction such as {@code 1/u} has an integral beside a wall where {@code u} is 0, but no value there to interpolate. */
    boolean hasBoundedReactions() {
        return new Enclosure(reactions)
                        .over(variable ->
                                variable.kind() == Expr.Variable.Kind.SPECIES ? new Interval(0, 1) : Interval.of(1))
                        .stream()
                        .allMatch(bounds -> Double.isFinite(bounds.magnitude()));
    }
}
