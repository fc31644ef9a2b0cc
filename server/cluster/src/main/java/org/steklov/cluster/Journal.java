package org.steklov.cluster;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.subdomain.Step;

/** The steps that made the subdomains' present state, with their inputs, from which a lost subdomain is rebuilt. */
final class Journal {
    /** A subdomain's input is there once it has taken the step. */
    record Entry(Step step, AtomicReferenceArray<double @Nullable []> inputs) {}

    private final List<Entry> entries = new ArrayList<>();

    List<Entry> entries() {
        return entries;
    }

    Entry begin(Step step, int subdomains) {
        Entry entry = new Entry(step, new AtomicReferenceArray<>(subdomains));
        entries.add(entry);
        return entry;
    }

    /** Drops each step whose result was overwritten before any step that is kept had read it. */
    void compact() {
        Set<@Nullable Object> overwritten = new HashSet<>();
        for (int i = entries.size() - 1; i >= 0; i--) {
            Step step = entries.get(i).step();
            if (overwritten.add(step.writes())) {
                overwritten.remove(step.reads());
            } else {
                entries.remove(i);
            }
        }
    }
}
