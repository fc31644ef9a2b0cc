package org.steklov.solver.model;

import java.util.List;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Expr;
import org.steklov.solver.partition.Sites;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;

/** An expression of place and time, interpolated for one species at one member's sites. */
public record NodalValues(String key, NodalSampler sampler, int species) {
    /** One for each member. */
    public static Each<NodalValues> of(String key, Expr value, int species, Each<Sites> sites) {
        return NodalSampler.of(sites, List.of(value)).map(sampler -> new NodalValues(key, sampler, species));
    }

    /** The unknowns that it gives values to. */
    public IntStream targets(Layout layout) {
        return IntStream.range(0, sampler.sites().count())
                .map(i -> layout.unknown(sampler.sites().position(i), species));
    }

    public void write(double time, Fields fields) {
        double[] values = at(time);
        for (int i = 0; i < values.length; i++) {
            fields.set(sampler.sites().position(i), species, values[i]);
        }
    }

    /** The values at a time, which are refused unless they are finite. */
    public double[] at(double time) {
        double[] values = sampler.values(time, NodalSampler.NO_SPECIES);
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw SteklovException.badInput(
                        key,
                        "the value is not finite at "
                                + Text.point(sampler.sites().point(i))
                                + (time > 0 ? ", t = " + Text.number(time) : ""));
            }
        }
        return values;
    }
}
