package org.steklov.solver.host;

/** Judges a run in time by its earlier states too. A checkpoint keeps what it has seen, so that an interruption changes no verdict. */
public interface Witness {
    void note(Notes notes);

    /** Takes up what it had noted, before the next step. */
    void recall(Notes notes);
}
