package org.steklov.solver.term;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.subtract;
import static org.steklov.expr.Algebra.sum;
import static org.steklov.solver.term.Calculus.barycentricGradient;
import static org.steklov.solver.term.Calculus.dot;

import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Substitution;
import org.steklov.problem.SolverOptions.Stabilization;
import org.steklov.solver.model.Equation;

/** How strongly a flow is upwinded at a point in a cell. */
record Upwinding(Expr[] flow, Expr[][] diffusion, Discretization discretization) {
    /** That of SUPG, which acts on the velocity, and under {@code supg} on the drift too. */
    static Upwinding of(Equation equation, Discretization discretization) {
        boolean withDrift = discretization.options().stabilization() == Stabilization.SUPG;
        return new Upwinding(
                withDrift ? Calculus.plus(equation.velocity(), equation.drift()) : equation.velocity(),
                equation.diffusion(),
                discretization);
    }

    private boolean acts() {
        return !Calculus.isZero(flow) && discretization.streamlines() != Stabilization.NONE;
    }

    /** Brooks and Hughes's {@code h / 2|v|} with Tezduyar's length along the flow, times a factor of the cell Peclet number. */
    Expr timeScale() {
        if (!acts()) {
            return ZERO;
        }
        Expr factor = discretization.streamlines() == Stabilization.AUTO
                ? monotoneFactor()
                : divide(ONE, call(Op.MAX, ONE, multiply(number(3), inversePeclet())));
        return call(Op.FINITE, divide(factor, crossings()));
    }

    /** The factor of {@code auto}. It is 0 up to Peclet 1, and is the least that keeps a 1D solution monotone above. */
    Expr monotoneFactor() {
        return call(Op.MAX, ZERO, subtract(ONE, inversePeclet()));
    }

    /**
     * Rises from 0 to 1 as any species' cell Peclet number goes from 1 to 2. Lumping gives way by this much, since it
     * spoils SUPG's balance of convection and reaction. All species share it, so that their totals are kept.
     */
    static Expr dominance(Setting u) {
        Expr dominance = u.zone().stream()
                .map(equation -> of(equation, u.discretization()))
                .filter(Upwinding::acts)
                .map(one -> call(Op.FINITE, multiply(number(2), subtract(ONE, one.inversePeclet()))))
                .map(share -> call(Op.MIN, share, ONE))
                .reduce(ZERO, (a, b) -> call(Op.MAX, a, b));
        // One value a cell keeps the lumped terms cheap.
        Expr[] centre = Calculus.centre(u.element());
        return new Substitution(
                        variable -> variable.kind() == Variable.Kind.COORDINATE ? centre[variable.index()] : variable)
                .of(dominance);
    }

    /** {@code 2|v| / h}. */
    Expr crossings() {
        return multiply(
                number(discretization.element().order()),
                sum(
                        discretization.element().corners(),
                        corner -> call(Op.ABS, dot(flow, barycentricGradient(corner, flow.length)))));
    }

    /** With the diffusion along the flow. */
    Expr inversePeclet() {
        Expr speedSquared = dot(flow, flow);
        Expr along = divide(dot(flow, Calculus.times(diffusion, flow)), speedSquared);
        return divide(multiply(along, crossings()), speedSquared);
    }
}
