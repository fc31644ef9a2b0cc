package org.steklov.solver.nodal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Structure;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Layout;

/** The Dirichlet values, for {@link Planes}. */
final class FixedValues {
    private final DiscreteSystem system;
    private final boolean changing;
    private final int[] species;
    private final int[] rows;
    private double @Nullable [] values;

    FixedValues(DiscreteSystem system, NodeOrder order) {
        this.system = system;
        changing = system.model().dirichlet().stream()
                .anyMatch(condition -> Structure.uses(condition.value(), Variable.Kind.TIME));
        Layout layout = system.domain().unknowns().layout();
        int[] unknowns = system.constraints().listed();
        species = Arrays.stream(unknowns).map(layout::speciesOf).toArray();
        rows = Arrays.stream(unknowns)
                .map(unknown -> order.rowOf(layout.nodeOf(unknown)))
                .toArray();
    }

    void impose(double time, Planes state) {
        if (values == null || changing) {
            values = system.constraints().valuesAt(time, system.domain().work().cancellation());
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
