package org.steklov.solver.placement;

import java.io.Serializable;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.step.Step;
import org.steklov.solver.subdomain.Conditions;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/** All that the solver sees of its subdomains, which may live in this process or on other machines. */
public interface Subdomains extends AutoCloseable {
    /** Makes each subdomain's input, in the given buffers. */
    @FunctionalInterface
    interface Inputs<I> {
        I of(int subdomain, Buffers buffers);
    }

    /** Starts on a problem. */
    void define(List<Conditions> conditions, Work work);

    /**
     * Has every subdomain take a step. Both ends are called from any thread, and {@code outputs} once for each subdomain. It
     * must copy what it wants to keep of arrays that came from {@link Buffers}.
     */
    <I extends Serializable, O extends Serializable> void perform(
            Step<I, O> step, Inputs<I> inputs, ObjIntConsumer<O> outputs, Work work);

    /** Likewise, and returns the outputs, which may be kept. */
    <I extends Serializable, O extends Serializable> List<O> collect(Step<I, O> step, Inputs<I> inputs, Work work);

    /** The vectors of the problem that has been defined, stored where it suits these subdomains. */
    Domain domain(Unknowns unknowns, Work work);

    /** How many other processes hold subdomains. */
    int workers();

    @Override
    void close();
}
