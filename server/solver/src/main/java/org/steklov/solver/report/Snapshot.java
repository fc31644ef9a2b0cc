package org.steklov.solver.report;

import org.jspecify.annotations.Nullable;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.State;

/** A state that is being reported. Its values come to the leader when they are first wanted, and only once. */
public final class Snapshot {
    private final State state;
    private @Nullable Fields values;

    public Snapshot(State state) {
        this.state = state;
    }

    State state() {
        return state;
    }

    public Fields values() {
        if (values == null) {
            values = state.values().fetch();
        }
        return values;
    }
}
