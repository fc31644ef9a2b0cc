package org.steklov.solver.term;

import static org.steklov.expr.Algebra.multiply;

/** {@code storage * du/dt * v}. */
record Storage() implements Term {
    @Override
    public Integrand of(Setting u) {
        return Integrand.ofNodal(multiply(u.equation().storage(), u.rate()));
    }
}
