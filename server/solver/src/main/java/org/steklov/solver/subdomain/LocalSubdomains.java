package org.steklov.solver.subdomain;

import java.util.List;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.work.Buffer;
import org.steklov.solver.work.Scratch;
import org.steklov.solver.work.Work;

/** Subdomains in this process, one task each. */
public final class LocalSubdomains implements Subdomains {
    private static final Scratch IN = new Scratch();
    private static final Scratch OUT = new Scratch();

    private final List<Subdomain> subdomains;

    public LocalSubdomains(List<Patch> patches) {
        subdomains = patches.stream().map(Subdomain::new).toList();
    }

    @Override
    public void define(List<Conditions> conditions, Work work) {
        work.forEach(subdomains.size(), i -> subdomains.get(i).define(conditions.get(i)));
    }

    @Override
    public void perform(Step step, Exchange exchange, Work work) {
        work.forEach(subdomains.size(), i -> {
            Buffer in = IN.take();
            Buffer out = OUT.take();
            exchange.give(i, in);
            step.run(subdomains.get(i), in, out, work);
            exchange.take(i, out);
            IN.release(in);
            OUT.release(out);
        });
    }

    @Override
    public int workers() {
        return 0;
    }

    @Override
    public void close() {}
}
