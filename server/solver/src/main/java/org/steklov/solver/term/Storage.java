package org.steklov.solver.term;

/** {@code du/dt * v}. */
record Storage() implements Term {
    @Override
    public Integrand of(Setting u) {
        return Integrand.ofNodal(u.rate());
    }
}
