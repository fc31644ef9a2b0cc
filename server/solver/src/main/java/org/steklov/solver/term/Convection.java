package org.steklov.solver.term;

import static org.steklov.solver.term.Calculus.dot;

/** {@code (velocity . grad u) * v}. */
record Convection() implements Term {
    @Override
    public Integrand of(Setting u) {
        return Integrand.ofValue(dot(u.equation().velocity(), u.gradient()));
    }
}
