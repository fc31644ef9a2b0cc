package org.steklov.solver.model;

import java.util.Arrays;
import java.util.List;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Expr;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Work;

/** An expression of place and time, interpolated at some nodes of one species. */
public final class NodalValues {
    private static final Fields NO_SPECIES = new Fields(new Layout(0, 0));

    private final String key;
    private final NodalSampler sampler;
    private final int[] targets;

    private final int[] nodes;

    /** The nodes are the mesh's. */
    public NodalValues(String key, Expr value, Unknowns unknowns, int species, int[] nodes) {
        this.key = key;
        sampler = new NodalSampler(unknowns.decomposition(), nodes, List.of(value));
        targets = Arrays.stream(nodes).map(node -> unknowns.at(node, species)).toArray();
        this.nodes = nodes;
    }

    /** The mesh's nodes at which it applies; not to be changed. */
    int[] nodes() {
        return nodes;
    }

    /** The unknowns that it gives values to; not to be changed. */
    public int[] targets() {
        return targets;
    }

    public void write(double time, Vector vector, Cancellation cancellation) {
        vector.setAt(targets, at(time, cancellation));
    }

    /** The values at a time, which are refused unless they are finite. */
    public double[] at(double time, Cancellation cancellation) {
        double[] values = sampler.values(time, NO_SPECIES, Work.serial(cancellation));
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw SteklovException.badInput(
                        key,
                        "the value is not finite at " + Text.point(sampler.point(i))
                                + (time > 0 ? ", t = " + Text.number(time) : ""));
            }
        }

        return values;
    }
}
