package org.steklov.solver.placement;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.assembly.Readings;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.partition.Shard;
import org.steklov.solver.partition.ShardUnknowns;
import org.steklov.solver.step.Integrate;
import org.steklov.solver.step.LocalVector;
import org.steklov.solver.step.Nothing;
import org.steklov.solver.step.SharedVector;
import org.steklov.solver.step.Step;
import org.steklov.solver.subdomain.Conditions;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.ReusedBuffers;
import org.steklov.solver.work.Work;

/**
 * One member's subdomains, with one problem on them. It gives each its part of a vector, has it take a step, and sums what comes back. All
 * members must take the same steps.
 */
public final class Subdomains {
    /** Makes a subdomain's input, in the given buffers. */
    @FunctionalInterface
    private interface Inputs<I> {
        I of(int subdomain, Buffers buffers);
    }

    private final ShardUnknowns unknowns;
    private final List<Subdomain> all;
    private final List<Part> parts;
    private final Layout layout;
    private final Work work;

    /** By subdomain, the member's unknown for each of those that it shares. */
    private final List<int[]> shared;

    private final Sides sides;

    Subdomains(ShardUnknowns unknowns, List<Subdomain> all, List<Conditions> conditions) {
        this.unknowns = unknowns;
        this.all = all;
        parts = unknowns.shard().parts();
        layout = unknowns.layout();
        work = unknowns.work();
        work.forEach(all.size(), p -> all.get(p).define(conditions.get(p)));
        shared = work.map(all.size(), p -> layout.unknownsAt(parts.get(p).shared()));
        sides = new Sides(unknowns, shared);
    }

    public ShardUnknowns unknowns() {
        return unknowns;
    }

    /** In the order of the shard's parts. */
    public List<Subdomain> all() {
        return all;
    }

    /** Those of some of the member's unknowns that a subdomain has, by its own numbers. */
    public BitSet within(int p, BitSet some) {
        return some.isEmpty()
                ? some
                : parts.get(p).within(some, layout, all.get(p).layout());
    }

    /** The member's unknowns that have Dirichlet values. */
    public BitSet fixed() {
        BitSet fixed = new BitSet();
        for (int p = 0; p < all.size(); p++) {
            int first = layout.start(parts.get(p).firstInterior());
            int interior = interiorSize(p);
            int[] own = shared.get(p);
            all.get(p).conditions().fixed().stream()
                    .forEach(unknown -> fixed.set(unknown < interior ? first + unknown : own[unknown - interior]));
        }
        return fixed;
    }

    /** Each subdomain's answer to an input of its own. */
    public <I, O> List<O> collect(Step<I, O> step, IntFunction<I> inputs) {
        return work.map(all.size(), p -> step.run(all.get(p), inputs.apply(p), Buffers.FRESH, work));
    }

    /** What each subdomain makes of its part of a state. */
    public <O> List<O> inspect(Step<LocalState, O> step, State state) {
        Inputs<LocalState> inputs = localParts(state);
        return collect(step, p -> inputs.of(p, Buffers.FRESH));
    }

    /** {@code outputs} must copy what it wants to keep of arrays that came from the buffers. */
    private <I, O> void perform(Step<I, O> step, Inputs<I> inputs, ObjIntConsumer<O> outputs) {
        work.forEach(all.size(), p -> {
            try (ReusedBuffers buffers = ReusedBuffers.ofThisThread()) {
                outputs.accept(step.run(all.get(p), inputs.of(p, buffers), buffers, work), p);
            }
        });
    }

    /** Returns each province's readings. */
    List<Readings> integrate(Integrate step, State state, @Nullable Vector sum) {
        Readings[] readings = new Readings[all.size()];
        perform(step, localParts(state), (result, p) -> {
            readings[p] = result.readings();
            if (sum != null) {
                takeShare(p, result.vector(), sum.here().values());
            }
        });
        if (sum != null) {
            sides.sumInto(sum.here().values());
        }
        Shard shard = unknowns.shard();
        return IntStream.range(shard.firstProvince(), shard.endProvince())
                .mapToObj(province -> Readings.together(
                        Arrays.asList(readings).subList(shard.firstPartOf(province), shard.firstPartOf(province + 1))))
                .toList();
    }

    void assemble(Step<Nothing, LocalVector> step, double[] sum) {
        perform(step, (p, buffers) -> Nothing.NOTHING, (share, p) -> takeShare(p, share, sum));
        sides.sumInto(sum);
    }

    void assemble(Step<LocalVector, LocalVector> step, double[] x, double[] sum) {
        perform(step, localParts(x), (share, p) -> takeShare(p, share, sum));
        sides.sumInto(sum);
    }

    void assembleOnInterface(Step<SharedVector, SharedVector> step, double[] x, double[] sum) {
        unknowns.ghosts().pull(x);
        Inputs<SharedVector> inputs = (p, buffers) -> {
            double[] values = buffers.take(shared.get(p).length);
            gatherShared(p, x, values, 0);
            return new SharedVector(values);
        };
        perform(step, inputs, (share, p) -> sides.take(p, share.values(), 0));
        sides.sumInto(sum);
    }

    void updateInteriors(Step<LocalVector, LocalVector> step, double[] x) {
        perform(step, localParts(x), (result, p) -> takeInterior(p, result, x));
    }

    void copyInterface(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, unknowns.interfaceSize());
    }

    private Inputs<LocalState> localParts(State state) {
        double[] values = state.values().here().values();
        if (state.rates() == null) {
            unknowns.ghosts().pull(values);
            return (p, buffers) -> new LocalState(state.time(), gather(p, values, buffers), null, state.shift());
        }
        double[] rates = state.rates().here().values();
        unknowns.ghosts().pull(values, rates);
        return (p, buffers) ->
                new LocalState(state.time(), gather(p, values, buffers), gather(p, rates, buffers), state.shift());
    }

    private Inputs<LocalVector> localParts(double[] x) {
        unknowns.ghosts().pull(x);
        return (p, buffers) -> new LocalVector(gather(p, x, buffers));
    }

    private double[] gather(int p, double[] x, Buffers buffers) {
        double[] local = buffers.take(all.get(p).layout().size());
        System.arraycopy(x, layout.start(parts.get(p).firstInterior()), local, 0, interiorSize(p));
        gatherShared(p, x, local, interiorSize(p));
        return local;
    }

    private void gatherShared(int p, double[] x, double[] local, int at) {
        int[] own = shared.get(p);
        for (int i = 0; i < own.length; i++) {
            local[at + i] = x[own[i]];
        }
    }

    private void takeShare(int p, LocalVector share, double[] sum) {
        takeInterior(p, share, sum);
        sides.take(p, share.values(), interiorSize(p));
    }

    private void takeInterior(int p, LocalVector local, double[] x) {
        System.arraycopy(local.values(), 0, x, layout.start(parts.get(p).firstInterior()), interiorSize(p));
    }

    private int interiorSize(int p) {
        return all.get(p).layout().size() - shared.get(p).length;
    }
}
