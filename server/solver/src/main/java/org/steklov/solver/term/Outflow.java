package org.steklov.solver.term;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.solver.term.Calculus.dot;

import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.solver.model.Equation;

/** {@code (drift . n) u * v} on a face, where the drift points outward. Nothing comes in. */
final class Outflow {
    private Outflow() {}

    static Integrand of(Equation equation, int species) {
        Expr outward = call(Op.MAX, dot(equation.drift(), Calculus.normal(equation.axes())), ZERO);
        return Integrand.ofNodal(multiply(outward, Variable.species(species, 0)));
    }
}
