package org.steklov.solver.nodal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.steklov.solver.assembly.Readings;
import org.steklov.solver.form.NodalForm;
import org.steklov.solver.form.Weights;
import org.steklov.solver.placement.Subdomains;
import org.steklov.solver.step.AssembleTransport;
import org.steklov.solver.step.Nothing;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Tally;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** What a {@link NodalForm} has integrated over the cells once and for all, as the leader sees it. */
record Integrals(String listing, Each<Integrated> byMember) {
    static Integrals of(DiscreteSystem system, NodalForm form) {
        Each<double[][]> weights = weights(system, form.weights());
        AssembleTransport step = new AssembleTransport(form.transports().form());
        Each<Subdomains> subdomains = system.domain().subdomains();
        Each<List<AssembleTransport.Result>> transports =
                subdomains.map(own -> own.collect(step, p -> Nothing.NOTHING));
        system.refuseNegativeDiffusion(
                new Tally(transports.ask(own -> Readings.together(
                        own.stream().map(AssembleTransport.Result::readings).toList()))),
                0);
        Integrated.Divisors divisors =
                Integrated.Divisors.of(form, system.domain().species());
        Each<Integrated> byMember =
                subdomains.map(own -> new Integrated(own.unknowns(), divisors, weights.here(), transports.here()));
        weights.drop();
        transports.drop();
        return new Integrals(listingOf(form), byMember);
    }

    private static String listingOf(NodalForm form) {
        return form.transports().listing() + form.weights().listing();
    }

    /** By weight, then position. */
    private static Each<double[][]> weights(DiscreteSystem system, Weights all) {
        int count = all.count();
        Each<double[][]> integrals = system.domain()
                .unknowns()
                .shards()
                .map(own -> new double[count][own.layout().nodes()]);
        Vector zeros = system.newVector();
        Vector vector = system.newVector();
        BitSet wanted = new BitSet();
        wanted.set(0, count);
        while (!wanted.isEmpty()) {
            Map<Integer, Integer> batch = all.batch(wanted);
            system.integrate(all.form(batch), Slot.AUXILIARY, State.steady(0, zeros), vector);
            batch.forEach((s, function) -> {
                integrals.run(own -> {
                    Fields fields = vector.here();
                    Arrays.setAll(own[function], position -> fields.at(position, s));
                });
                wanted.clear(function);
            });
        }
        return integrals;
    }

    /** Whether another form has the same. */
    boolean serve(NodalForm form) {
        return listing.equals(listingOf(form));
    }

    /** Whether all is finite, and every node has some storage. */
    boolean areUsable() {
        return byMember.all(Integrated::isUsable);
    }
}
