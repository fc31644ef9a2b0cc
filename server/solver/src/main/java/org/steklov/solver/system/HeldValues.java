package org.steklov.solver.system;

import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.steklov.solver.model.NodalValues;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;

/** The Dirichlet values at the nodes that one member owns. */
public final class HeldValues {
    private final List<NodalValues> conditions;
    private final int[] unknowns;

    HeldValues(List<NodalValues> conditions, Layout layout) {
        this.conditions = conditions;
        unknowns = conditions.stream()
                .flatMapToInt(condition -> condition.targets(layout))
                .toArray();
    }

    /** Those that have one, by the member's numbers; not to be changed. */
    public int[] unknowns() {
        return unknowns;
    }

    /** Their values at a time, in that order. */
    public double[] at(double time) {
        DoubleArrayList all = new DoubleArrayList(unknowns.length);
        conditions.forEach(condition -> all.addAll(condition.at(time)));
        return all.toArray();
    }

    /** Writes a value for each. */
    public void write(double[] given, Fields fields) {
        for (int i = 0; i < unknowns.length; i++) {
            fields.values()[unknowns[i]] = given[i];
        }
    }

    void fill(double value, Fields fields) {
        for (int unknown : unknowns) {
            fields.values()[unknown] = value;
        }
    }
}
