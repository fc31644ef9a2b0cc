package org.steklov.solver.growth;

import java.util.BitSet;
import java.util.List;
import org.steklov.Text;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.solver.form.ReportForms;
import org.steklov.solver.host.Notes;
import org.steklov.solver.host.Witness;
import org.steklov.solver.model.Equation;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Tally;
import org.steklov.solver.term.Layers;
import org.steklov.solver.term.Setting;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/**
 * Warns when a front in a flow runs ahead of the true one. The cells spread a trace of its species further than diffusion would, and that
 * trace grows. The front is smooth, so no estimate from its shape shows this.
 */
public final class HastyFronts implements Witness {
    private static final String NOTE = "fronts";

    /** A front may be ahead by this share of the mesh's diagonal. */
    private static final double TOLERATED = 0.05;

    private final DiscreteSystem system;
    private final Safeguards safeguards;
    private final Looks looks;

    /** None where nothing flows, so that such a run takes no look. */
    private final BitSet multiplying;

    /** How far each species' fronts have come ahead. */
    private final double[] leads;

    public HastyFronts(DiscreteSystem system, Safeguards safeguards, double start, double end) {
        this.system = system;
        this.safeguards = safeguards;
        boolean flows =
                safeguards.sharp().zones().stream().flatMap(List::stream).anyMatch(Equation::isConvected);
        multiplying = flows ? safeguards.signs().multiplying() : new BitSet();
        leads = new double[system.domain().species()];
        looks = new Looks(NOTE + ".looks", start, end);
    }

    /** Sees the state after a step, with each species' largest magnitude. */
    public void accept(double time, Vector values, double[] sizes) {
        if (multiplying.isEmpty() || !looks.stepTo(time)) {
            return;
        }
        double elapsed = looks.take(time);
        ReportForms.largest(safeguards.sharp(), system.weak(), u -> excessSpeed(u, sizes))
                .map(form -> system.integrate(form, Slot.AUXILIARY, State.steady(time, values)))
                .ifPresent(speeds -> multiplying.stream().forEach(s -> follow(s, speeds, elapsed, time)));
    }

    private Expr excessSpeed(Setting u, double[] sizes) {
        return multiplying.get(u.species()) ? Layers.excessSpeed(u, sizes[u.species()]) : Algebra.ZERO;
    }

    private void follow(int species, Tally speeds, double elapsed, double time) {
        leads[species] += speeds.depth(species) * elapsed;
        if (leads[species]
                > TOLERATED * system.domain().decomposition().bounds().diagonal()) {
            speeds.negative(species).ifPresent(place -> warn(species, place, time));
        }
    }

    private void warn(int species, String place, double time) {
        system.monitor()
                .warnOnce(
                        "hasty front of " + species,
                        () -> "the mesh is too coarse for the front of " + system.nameOf(species) + " near " + place
                                + " at t = " + Text.number(time, 3)
                                + ", which grows from a trace and so runs too fast; make the cells smaller than the root of its diffusion over its rate of growth");
    }

    @Override
    public void note(Notes notes) {
        notes.put(NOTE, leads.clone());
        looks.note(notes);
    }

    @Override
    public void recall(Notes notes) {
        notes.copyInto(NOTE, leads);
        looks.recall(notes);
    }
}
