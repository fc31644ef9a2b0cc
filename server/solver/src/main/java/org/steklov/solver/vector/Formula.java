package org.steklov.solver.vector;

import java.io.Serializable;

/**
 * A value for a row, from what vectors hold {@linkplain Vector#at at} that same row. It has no side effects, since rows are visited in any
 * order and from any thread. It goes to where the rows are, so it may capture only what an {@link Each.Action} may.
 */
@FunctionalInterface
public interface Formula extends Serializable {
    double at(Row row);

    /** Likewise a truth. */
    @FunctionalInterface
    interface Test extends Serializable {
        boolean holds(Row row);
    }

    /** Likewise the number of a group. */
    @FunctionalInterface
    interface Label extends Serializable {
        int at(Row row);
    }
}
