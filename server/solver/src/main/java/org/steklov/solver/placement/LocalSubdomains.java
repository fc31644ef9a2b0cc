package org.steklov.solver.placement;

import java.io.Serializable;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.step.Step;
import org.steklov.solver.subdomain.Conditions;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.ReusedBuffers;
import org.steklov.solver.work.Work;

/** Subdomains in this process, one task each. */
public final class LocalSubdomains implements Subdomains {

    private final List<Subdomain> subdomains;

    public LocalSubdomains(List<Patch> patches) {
        subdomains = Subdomain.of(patches);
    }

    @Override
    public void define(List<Conditions> conditions, Work work) {
        work.forEach(subdomains.size(), i -> subdomains.get(i).define(conditions.get(i)));
    }

    @Override
    public <I extends Serializable, O extends Serializable> void perform(
            Step<I, O> step, Inputs<I> inputs, ObjIntConsumer<O> outputs, Work work) {
        work.forEach(subdomains.size(), i -> {
            try (ReusedBuffers buffers = ReusedBuffers.ofThisThread()) {
                outputs.accept(step.run(subdomains.get(i), inputs.of(i, buffers), buffers, work), i);
            }
        });
    }

    @Override
    public <I extends Serializable, O extends Serializable> List<O> collect(
            Step<I, O> step, Inputs<I> inputs, Work work) {
        return work.map(
                subdomains.size(), i -> step.run(subdomains.get(i), inputs.of(i, Buffers.FRESH), Buffers.FRESH, work));
    }

    @Override
    public Domain domain(Unknowns unknowns, Work work) {
        return new CentralDomain(unknowns, this, work);
    }

    @Override
    public int workers() {
        return 0;
    }

    @Override
    public void close() {}
}
