package org.steklov.solver.step;

import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.assembly.Readings;
import org.steklov.solver.form.Form;
import org.steklov.solver.subdomain.Reach;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/** Integrates a form at a state. Its matrix, if it has one, stays in the slot. */
public record Integrate(Form form, Slot slot, Reach reach) implements Step<LocalState, Integrate.Result> {
    public Integrate(Form form, Slot slot) {
        this(form, slot, Reach.ALL_CELLS);
    }

    /** The vector is empty if the form has none. */
    public record Result(LocalVector vector, Readings readings) {}

    @Override
    public Result run(Subdomain subdomain, LocalState state, Buffers buffers, Work work) {
        double[] vector = buffers.zeros(form.hasVector() ? subdomain.layout().size() : 0);
        Readings readings = switch (reach) {
            case ALL_CELLS -> subdomain.integrate(form, slot, state, vector, work.cancellation());
            case BESIDE_FIXED -> subdomain.integrateBesideFixed(form, state, vector, work.cancellation());
        };
        return new Result(new LocalVector(vector), readings);
    }
}
