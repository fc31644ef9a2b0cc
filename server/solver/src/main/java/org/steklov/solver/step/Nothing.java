package org.steklov.solver.step;

/** The input of a step that needs none. */
public enum Nothing {
    NOTHING
}
