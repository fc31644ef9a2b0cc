package org.steklov.solver.term;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.subtract;

import java.util.List;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Structure;

/**
 * {@code (nodal + value) v + flux . grad v}, for a test function v.
 *
 * @param nodal what a lumped form takes at the nodes, and any other integrates like {@code value}
 * @param flux a component for each axis, or none
 */
public record Integrand(Expr nodal, Expr value, Expr[] flux) {
    static final Integrand NONE = ofValue(ZERO);

    /** {@code factor * v}, which may be lumped. */
    public static Integrand ofNodal(Expr factor) {
        return new Integrand(factor, ZERO, new Expr[0]);
    }

    /** {@code factor * v}, which is always integrated over the cell. */
    static Integrand ofValue(Expr factor) {
        return new Integrand(ZERO, factor, new Expr[0]);
    }

    /** {@code flux . grad v}, which is {@code -div(flux)} by parts. */
    static Integrand ofFlux(Expr[] flux) {
        return new Integrand(ZERO, ZERO, flux);
    }

    public Integrand plus(Integrand other) {
        return new Integrand(
                add(nodal, other.nodal),
                add(value, other.value),
                Calculus.vector(Math.max(flux.length, other.flux.length), axis -> add(along(axis), other.along(axis))));
    }

    private Expr along(int axis) {
        return axis < flux.length ? flux[axis] : ZERO;
    }

    public Integrand nodalOnly() {
        return ofNodal(nodal);
    }

    public Integrand withoutNodal() {
        return new Integrand(ZERO, value, flux);
    }

    /** The same integrand, with a share of its nodal part kept from lumping. */
    Integrand integrating(Expr share) {
        return new Integrand(multiply(subtract(ONE, share), nodal), add(value, multiply(share, nodal)), flux);
    }

    /** Likewise with only a share left to be lumped. Where that is 0, the nodal part need not be defined at the nodes. */
    public Integrand lumping(Expr share) {
        return new Integrand(
                call(Op.IF, share, multiply(share, nodal), ZERO),
                add(value, multiply(subtract(ONE, share), nodal)),
                flux);
    }

    /** The factors of the test function's {@linkplain Calculus parts}: of its value, and then of its gradient. */
    public Expr[] factors() {
        return Calculus.vector(1 + flux.length, part -> part == 0 ? add(nodal, value) : flux[part - 1]);
    }

    /** Whether it is linear in the species and their rates. A lagged species makes it not so. */
    public boolean isLinear() {
        List<Expr> factors = List.of(factors());
        boolean lagged = Structure.parts(factors).stream()
                .anyMatch(part -> part instanceof Call call
                        && call.op() == Op.LAG
                        && Structure.uses(call, Variable.Kind.SPECIES));
        return !lagged
                && factors.stream()
                        .allMatch(factor -> Structure.degree(factor, variable -> isUnknown(variable) ? 1 : 0) <= 1);
    }

    /** Whether a variable is a part of a species, or its rate. */
    public static boolean isUnknown(Variable variable) {
        return variable.kind() == Variable.Kind.SPECIES || variable.kind() == Variable.Kind.RATE;
    }
}
