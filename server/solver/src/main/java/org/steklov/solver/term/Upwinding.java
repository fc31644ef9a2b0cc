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
import org.steklov.problem.SolverOptions;
import org.steklov.solver.model.Equation;

/** How strongly SUPG acts at a point in a cell. */
final class Upwinding {
    private Upwinding() {}

    /**
     * Brooks and Hughes's {@code h / 2|v|} with Tezduyar's length along the flow, times a factor of the cell Peclet
     * number. That of {@code auto} is 0 up to Peclet 1, and is the least that keeps a 1D solution monotone above.
     */
    static Expr timeScale(Equation equation, Discretization discretization) {
        if (!acts(equation, discretization)) {
            return ZERO;
        }
        Expr inversePeclet = inversePeclet(equation, discretization);
        Expr factor = discretization.options().stabilization() == SolverOptions.Stabilization.AUTO
                ? monotoneFactor(inversePeclet)
                : divide(ONE, call(Op.MAX, ONE, multiply(number(3), inversePeclet)));
        return call(Op.FINITE, divide(factor, crossings(equation, discretization)));
    }

    /** The factor of {@code auto}. */
    static Expr monotoneFactor(Expr inversePeclet) {
        return call(Op.MAX, ZERO, subtract(ONE, inversePeclet));
    }

    /**
     * Rises from 0 to 1 as any species' cell Peclet number goes from 1 to 2. Lumping gives way by this much, since it
     * spoils SUPG's balance of convection and reaction. All species share it, so that their totals are kept.
     */
    static Expr dominance(Setting u) {
        Discretization discretization = u.discretization();
        Expr dominance = u.zone().stream()
                .filter(equation -> acts(equation, discretization))
                .map(equation ->
                        call(Op.FINITE, multiply(number(2), subtract(ONE, inversePeclet(equation, discretization)))))
                .map(share -> call(Op.MIN, share, ONE))
                .reduce(ZERO, (a, b) -> call(Op.MAX, a, b));
        // One value a cell keeps the lumped terms cheap.
        int corners = discretization.element().corners();
        return new Substitution(variable -> variable.kind() == Variable.Kind.COORDINATE
                        ? divide(
                                sum(
                                        corners,
                                        corner ->
                                                new Variable(Variable.Kind.NODE_COORDINATE, variable.index(), corner)),
                                number(corners))
                        : variable)
                .of(dominance);
    }

    private static boolean acts(Equation equation, Discretization discretization) {
        return equation.isConvected() && discretization.options().stabilization() != SolverOptions.Stabilization.NONE;
    }

    /** {@code 2|v| / h}. */
    static Expr crossings(Equation equation, Discretization discretization) {
        Expr[] velocity = equation.velocity();
        return multiply(
                number(discretization.element().order()),
                sum(
                        velocity.length + 1,
                        corner -> call(Op.ABS, dot(velocity, barycentricGradient(corner, velocity.length)))));
    }

    /** With the diffusion along the flow. */
    static Expr inversePeclet(Equation equation, Discretization discretization) {
        Expr[] velocity = equation.velocity();
        Expr speedSquared = dot(velocity, velocity);
        Expr along = divide(
                sum(velocity.length, axis -> multiply(velocity[axis], dot(equation.diffusion()[axis], velocity))),
                speedSquared);
        return divide(multiply(along, crossings(equation, discretization)), speedSquared);
    }
}
