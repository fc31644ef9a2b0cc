package org.steklov.solver.step;

import java.io.Serializable;
import java.util.Optional;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.assembly.Readings;
import org.steklov.solver.form.Form;
import org.steklov.solver.subdomain.Holding;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/** Integrates a form at a state. Its matrix, if it has one, stays in the slot. */
public record Integrate(Form form, Slot slot) implements Step<LocalState, Integrate.Result> {
    /** The vector is empty if the form has none. */
    public record Result(LocalVector vector, Readings readings) implements Serializable {}

    @Override
    public Result run(Subdomain subdomain, LocalState state, Buffers buffers, Work work) {
        double[] vector = buffers.zeros(form.hasVector() ? subdomain.layout().size() : 0);
        Readings readings = subdomain.integrate(form, slot, state, vector, work.cancellation());
        return new Result(new LocalVector(vector), readings);
    }

    @Override
    public Optional<Holding> writes() {
        return form.coupling() == null ? Optional.empty() : Optional.of(slot);
    }
}
