package org.steklov.solver.team;

/** A member has died or cannot be reached, and what it held is gone. Its team is of no more use. */
public final class Lost extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Lost(String why) {
        super(why);
    }
}
