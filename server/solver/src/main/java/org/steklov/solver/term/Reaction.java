package org.steklov.solver.term;

import static org.steklov.expr.Algebra.negate;

/** {@code -source * v}. */
record Reaction() implements Term {
    @Override
    public Integrand of(Setting u) {
        return Integrand.ofNodal(negate(u.equation().source()));
    }
}
