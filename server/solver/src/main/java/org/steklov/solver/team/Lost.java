package org.steklov.solver.team;

import org.steklov.SteklovException;
import org.steklov.solver.host.Shortage;

/** A member has died or cannot be reached, and what it held is gone. Its team is of no more use. */
public final class Lost extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Lost(String why) {
        super(why);
    }

    /** For when no other team does better. */
    public Shortage asShortage() {
        return new Shortage(
                "workers that answer",
                new SteklovException(
                        SteklovException.Kind.UNAVAILABLE, "the cluster has no workers that answer: " + getMessage()));
    }
}
