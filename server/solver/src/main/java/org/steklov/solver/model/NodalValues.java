package org.steklov.solver.model;

import java.util.List;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Expr;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.work.Work;

/** An expression of place and time, interpolated at some nodes of one species. */
public final class NodalValues {
    private final String key;
    private final int species;
    private final int speciesCount;
    private final NodalSampler sampler;

    public NodalValues(Model model, String key, int species, NodalSampler sampler) {
        this.key = key;
        this.species = species;
        this.sampler = sampler;
        speciesCount = model.speciesCount();
    }

    /** A model's initial state. Where zones meet, the later one's value holds. */
    public static double[] initial(Model model, Supports supports, Cancellation cancellation) {
        Decomposition decomposition = supports.decomposition();
        double[] whole = new double[decomposition.space().nodeCount() * model.speciesCount()];
        for (int zone = 0; zone < model.zones().size(); zone++) {
            for (int s = 0; s < model.speciesCount(); s++) {
                Expr initial = model.zones().get(zone).get(s).initial();
                NodalSampler sampler = new NodalSampler(decomposition, supports.ofZone(zone), List.of(initial));
                new NodalValues(model, model.species().get(s).key("initial"), s, sampler).write(0, whole, cancellation);
            }
        }
        return whole;
    }

    /** Writes the values into a whole vector. */
    public void write(double time, double[] whole, Cancellation cancellation) {
        // One thread, so that the place in a message is always the same.
        sampler.run(time, whole, new Work(null, cancellation), (batch, first, count) -> {
            double[] values = batch.output(0);
            for (int i = 0; i < count; i++) {
                if (!Double.isFinite(values[i])) {
                    throw SteklovException.badInput(
                            key,
                            "the value is not finite at " + Text.point(sampler.point(first + i))
                                    + (time > 0 ? ", t = " + Text.number(time) : ""));
                }
                whole[sampler.position(first + i) * speciesCount + species] = values[i];
            }
        });
    }
}
