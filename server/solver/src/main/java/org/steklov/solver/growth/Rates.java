package org.steklov.solver.growth;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.steklov.solver.model.NodalSampler;
import org.steklov.solver.partition.Sites;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.work.Work;

/**
 * The rates of growth at one member's nodes, and in one more place for loops of more than two species, which are only sampled.
 *
 * @param real the largest growth rate, which may be negative
 * @param pace the largest magnitude of an eigenvalue that grows: an oscillation must be followed to be seen to grow
 */
public record Rates(double[] real, double[] pace, Work work) {
    /** For each member. */
    public static Each<Rates> of(Domain domain) {
        return domain.unknowns().shards().map(own -> {
            int places = own.layout().nodes() + 1;
            return new Rates(new double[places], new double[places], own.work());
        });
    }

    /** The greatest of what each member makes of its own. */
    public static double greatest(Each<Rates> rates, Each.Question<Rates, Double> question) {
        return Collections.max(rates.ask(question));
    }

    public int places() {
        return real.length;
    }

    int ofLoops() {
        return real.length - 1;
    }

    void clear() {
        work.forRanges(places(), (from, to) -> {
            Arrays.fill(real, from, to, Double.NEGATIVE_INFINITY);
            Arrays.fill(pace, from, to, 0);
        });
    }

    void raise(int place, double toReal, double toPace) {
        if (toReal > real[place]) {
            real[place] = toReal;
        }
        if (toPace > pace[place]) {
            pace[place] = toPace;
        }
    }

    /** To what a sampler gives, which is the real rate and the pace. */
    void raise(NodalSampler sampler, double time, Fields state) {
        Sites sites = sampler.sites();
        sampler.run(time, state, (batch, first, count) -> {
            double[] reals = batch.output(0);
            double[] paces = batch.output(1);
            for (int i = 0; i < count; i++) {
                raise(sites.position(first + i), reals[i], paces[i]);
            }
        });
    }

    public double fastest() {
        return Arrays.stream(real).max().orElseThrow();
    }

    /** Likewise where no rate counts for more than its pace; at least 0. */
    public double fastestWithinPace() {
        return IntStream.range(0, places())
                .mapToDouble(i -> Math.min(real[i], pace[i]))
                .reduce(0, Math::max);
    }
}
