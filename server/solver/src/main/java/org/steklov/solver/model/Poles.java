package org.steklov.solver.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.steklov.expr.Derivative;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;
import org.steklov.expr.Op;
import org.steklov.expr.Structure;

/** Finds the denominators that can change sign with a species, and make an entry infinite as they do. */
public final class Poles {

    /** A pole is told by how much steeper an entry is at the nearer of these two relative distances from it. */
    private static final double NEAR = 1e-5;

    private static final double FAR = 1e-2;

    /** An entry whose slope grows by more than this between those distances has a pole, and no removable singularity. */
    private static final double GROWTH = 1e4;

    private Poles() {}

    /** Each such denominator, as the value of the entry that holds it. Those within a choice are left to their conditions. */
    public static List<Entry> of(Model model, Signs signs) {
        List<Entry> poles = new ArrayList<>();
        for (Entry entry : model.entries()) {
            Set<Expr> parts = Structure.partsUsing(List.of(entry.value()), Variable.Kind.SPECIES);
            List<Expr> chosen = Structure.parts(
                    parts.stream().filter(part -> Formulas.is(part, Op.IF)).toList());
            for (Expr part : parts) {
                if (part instanceof Call quotient
                        && quotient.op() == Op.DIVIDE
                        && parts.contains(quotient.argument(1))
                        && !chosen.contains(part)
                        && isPole(entry.value(), quotient.argument(1), signs)) {
                    poles.add(entry.with(quotient.argument(1)));
                }
            }
        }
        return poles;
    }

    private static boolean isPole(Expr whole, Expr denominator, Signs signs) {
        Interval bounds = signs.boundsForAnySign(denominator);
        if (bounds.low() >= 0
                || bounds.high() <= 0
                || Formulas.unknowns(denominator).stream().anyMatch(variable -> variable.part() > 0)) {
            return false;
        }
        Variable moved = Formulas.unknowns(denominator).get(0);
        Expr slope = new Derivative(moved).of(whole);
        return Formulas.onEdge(denominator, Formulas.ORDINARY)
                .filter(edge -> {
                    double root = edge.applyAsDouble(moved);
                    DoubleUnaryOperator steepness = distance -> Math.abs(Formulas.valueAt(
                            slope,
                            variable -> variable.equals(moved)
                                    ? root + distance * (root == 0 ? 1 : root)
                                    : edge.applyAsDouble(variable)));
                    return steepness.applyAsDouble(NEAR) > GROWTH * steepness.applyAsDouble(FAR);
                })
                .isPresent();
    }
}
