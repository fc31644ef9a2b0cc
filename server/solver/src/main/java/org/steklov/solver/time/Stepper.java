package org.steklov.solver.time;

import java.util.List;
import org.steklov.solver.host.Witness;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.vector.Vector;

/** A scheme in time, with its present state. */
interface Stepper {
    /** Takes one step. An adaptive scheme does not pass {@code stop}. */
    void step(double stop);

    double time();

    /** The size that the next step will try. */
    double size();

    Vector values();

    /** Each species' largest magnitude in those. */
    default double[] sizes() {
        return values().largest();
    }

    /** The state at a time within the last step; the vector may be reused. */
    Vector valuesAt(double time);

    /** The time derivatives, as the last step has them at its end; the vector may be reused. */
    Vector rates();

    /** Those that judge its steps by earlier ones. */
    default List<Witness> witnesses() {
        return List.of();
    }

    /** The evidence of the last step's solve. */
    Convergence convergence();

    /** For each species, the size that the terms in its rows would give it in the last step if they did not cancel. */
    double[] grossSizes();
}
