package org.steklov.solver.team;

/** A team has been asked as many questions as it was {@linkplain Team#limitQuestions allowed}. */
public final class Chatter extends RuntimeException {
    private static final long serialVersionUID = 1;

    Chatter() {
        super("the team has been asked too many questions");
    }
}
