package org.steklov.solver.growth;

import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.steklov.expr.Interval;
import org.steklov.solver.forcing.Events;
import org.steklov.solver.form.Form;
import org.steklov.solver.form.SmearingForm;
import org.steklov.solver.form.SmearingForm.Total;
import org.steklov.solver.host.Notes;
import org.steklov.solver.host.Witness;
import org.steklov.solver.model.Entry;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Tally;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/**
 * Estimates the error of the diffusion that keeps a drifting species positive. It leaves a solution smooth, so no estimate from the
 * shape shows it. The error is fed at the rate at which that diffusion flattens the species, and fades as the true diffusion does the
 * same, or as the drift carries it out.
 */
public final class Smearing implements Witness {
    private static final String NOTE = "smearing";

    /** A drift may jump or turn at an event, so that ends a look's stretch of time. A table has many, and only the first so many do. */
    private static final int MOST_EVENTS = 64;

    /** The mean rate of flattening is that of a single wave. A pulse has shorter ones too, and its error is up to the root of 3 larger. */
    private static final double OF_SHORT_WAVES = 1.5;

    /** A variance below this share of the mean square is rounding. */
    private static final double FLAT = 1e-13;

    private final DiscreteSystem system;
    private final Optional<Form> form;
    private final double end;
    private final double[] errors;
    private final Looks looks;
    private final Events events;
    private double time;
    private int eventsMet;

    /** What feeds the error in a unit of time, and the rates at which it fades and at which the species is smeared, all for a storage of 1. */
    private record Look(double feeding, double fading, double flattening, double storage) {}

    /** After a checkpoint without notes, the first look stands for all the time before it. */
    public Smearing(DiscreteSystem system, double start, double end) {
        this.system = system;
        this.end = end;
        form = SmearingForm.of(system.weak());
        errors = new double[system.domain().species()];
        looks = new Looks(NOTE + ".looks", 0, end);
        events = new Events(system.model().entries().stream()
                .filter(entry -> entry.role() == Entry.Role.DRIFT || entry.role() == Entry.Role.CROSS_DIFFUSION)
                .map(Entry::value)
                .toList());
        time = start;
    }

    /** As {@link #errors}, once time has no more effect. */
    public static double[] ofSteadyState(DiscreteSystem system, double time, Vector values) {
        Smearing smearing = new Smearing(system, time, time);
        smearing.look(
                time,
                values,
                (look, s) -> smearing.errors[s] =
                        look.feeding() > 0 ? look.feeding() / (look.fading() + look.flattening()) : 0);
        return smearing.errors();
    }

    /** Sees the state after a step. */
    public void accept(double reached, Vector values) {
        if (form.isEmpty()) {
            return;
        }
        double event = eventsMet < MOST_EVENTS ? events.next(time, end) : end;
        boolean atEvent = event <= reached;
        eventsMet += atEvent ? 1 : 0;
        time = reached;
        if (looks.stepTo(reached) || atEvent) {
            addUp(Math.min(event, reached), looks.take(reached), values);
        }
    }

    /** Adds what a stretch of time has done, with the coefficients of one moment. */
    private void addUp(double moment, double elapsed, Vector values) {
        look(moment, values, (look, s) -> {
            double folds = look.fading() * elapsed / look.storage();
            errors[s] = look.fading() > 0
                    ? errors[s] * Math.exp(-folds) - Math.expm1(-folds) * look.feeding() / look.fading()
                    : errors[s] + look.feeding() * elapsed / look.storage();
        });
    }

    /** Each species' L2 error. */
    public double[] errors() {
        return errors.clone();
    }

    private void look(double time, Vector values, ObjIntConsumer<Look> use) {
        if (form.isEmpty()) {
            return;
        }
        List<Interval> ranges = values.ranges();
        Vector widths = values.zeros();
        widths.setEach(row -> ranges.get(row.species()).width());
        Tally tally = system.integrate(form.get(), Slot.AUXILIARY, new State(time, values, widths, 0));
        for (int s = 0; s < errors.length; s++) {
            double volume = tally.total(Total.VOLUME.of(s));
            double variance = tally.total(Total.SQUARE.of(s)) - Math.pow(tally.total(Total.VALUE.of(s)), 2) / volume;
            if (variance > FLAT * tally.total(Total.SQUARE.of(s))) {
                double added = Math.abs(tally.total(Total.ADDED.of(s)));
                double leaving = system.model().isOpen(s)
                        ? tally.total(Total.SPEED.of(s))
                                / volume
                                / system.domain().decomposition().bounds().diagonal()
                        : 0;
                use.accept(
                        new Look(
                                OF_SHORT_WAVES * added / Math.sqrt(variance),
                                tally.total(Total.DIFFUSED.of(s)) / variance + leaving,
                                added / variance,
                                tally.total(Total.STORAGE.of(s)) / volume),
                        s);
            } else {
                // A species that has been flushed flat is so in truth too, unless it could not leave.
                errors[s] = system.model().isOpen(s) ? 0 : errors[s];
            }
        }
    }

    @Override
    public void note(Notes notes) {
        notes.put(NOTE, errors());
        looks.note(notes);
    }

    @Override
    public void recall(Notes notes) {
        notes.copyInto(NOTE, errors);
        looks.recall(notes);
    }
}
