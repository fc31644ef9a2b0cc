package org.steklov.harness.trials;

/** The kinds of problem with known answers. */
public enum Kind {
    MANUFACTURED,
    UNITS,
    CONTRASTS,
    PULSES,
    NETWORKS,
    RATE_LAWS,
    WINDOWS,
    EQUATIONS,
    DRIFTS,
    MEMBRANES;

    public Trial draw(long seed) {
        Draws draws = new Draws(seed);
        return switch (this) {
            case MANUFACTURED -> Manufactured.draw(draws);
            case UNITS -> Rescaled.draw(draws);
            case CONTRASTS -> Layers.draw(draws);
            case PULSES -> Pulses.draw(draws);
            case NETWORKS -> Networks.draw(draws);
            case RATE_LAWS -> RateLaws.draw(draws);
            case WINDOWS -> Windows.draw(draws);
            case EQUATIONS -> Equations.draw(draws);
            case DRIFTS -> Drifts.draw(draws);
            case MEMBRANES -> Membranes.draw(draws);
        };
    }
}
