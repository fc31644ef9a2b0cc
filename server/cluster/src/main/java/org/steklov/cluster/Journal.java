package org.steklov.cluster;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.step.Step;
import org.steklov.solver.subdomain.Holding;

/** The steps that made the subdomains' present state, with their inputs, from which a lost subdomain is rebuilt. */
final class Journal {
    /** A subdomain's input is there once it has taken the step. */
    record Entry<I extends Serializable, O extends Serializable>(
            Step<I, O> step, AtomicReferenceArray<@Nullable I> inputs) {
        boolean isTakenBy(int subdomain) {
            return inputs.get(subdomain) != null;
        }

        /** The order to take the step again. */
        Order.Perform<I, O> repeatFor(int[] subdomains) {
            return new Order.Perform<>(
                    subdomains,
                    step,
                    Arrays.stream(subdomains)
                            .mapToObj(number -> requireNonNull(inputs.get(number)))
                            .toList());
        }
    }

    private final List<Entry<?, ?>> entries = new ArrayList<>();

    List<Entry<?, ?>> entries() {
        return entries;
    }

    /** Returns what is to be told of each input that has been taken. A step that leaves nothing behind is not recorded. */
    <I extends Serializable> ObjIntConsumer<I> begin(Step<I, ?> step, int subdomains) {
        if (step.writes().isEmpty()) {
            return (input, subdomain) -> {};
        }
        AtomicReferenceArray<@Nullable I> inputs = new AtomicReferenceArray<>(subdomains);
        entries.add(new Entry<>(step, inputs));
        return (input, subdomain) -> inputs.set(subdomain, input);
    }

    /** Drops each step whose result was overwritten before any step that is kept had read it. */
    void compact() {
        Set<Holding> overwritten = new HashSet<>();
        for (int i = entries.size() - 1; i >= 0; i--) {
            Step<?, ?> step = entries.get(i).step();
            if (overwritten.add(step.writes().orElseThrow())) {
                step.reads().ifPresent(overwritten::remove);
            } else {
                entries.remove(i);
            }
        }
    }
}
