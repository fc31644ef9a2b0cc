package org.steklov.solver.nodal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.system.HeldValues;
import org.steklov.solver.vector.Layout;

/** The Dirichlet values, for {@link Planes}. */
final class FixedValues {
    private final HeldValues held;
    private final boolean changing;
    private final int[] species;
    private final int[] rows;
    private double @Nullable [] values;

    /** They are {@code changing} if any depends on time. */
    FixedValues(HeldValues held, boolean changing, Layout layout, NodeOrder order) {
        this.held = held;
        this.changing = changing;
        int[] unknowns = held.unknowns();

        species = Arrays.stream(unknowns).map(layout::speciesOf).toArray();
        rows = Arrays.stream(unknowns)
                .map(unknown -> order.rowOf(layout.nodeOf(unknown)))
                .toArray();
    }

    void impose(double time, Planes state) {
        if (values == null || changing) {
            values = held.at(time);
        }
        for (int i = 0; i < rows.length; i++) {
            state.of(species[i])[rows[i]] = values[i];
        }
    }

    /** Writes into their rows what cancels the other planes there. */
    void cancel(Planes others, Planes planes) {
        for (int i = 0; i < rows.length; i++) {
            planes.of(species[i])[rows[i]] = -others.of(species[i])[rows[i]];
        }
    }

    void clear(Planes planes) {
        for (int i = 0; i < rows.length; i++) {
            planes.of(species[i])[rows[i]] = 0;
        }
    }
}
