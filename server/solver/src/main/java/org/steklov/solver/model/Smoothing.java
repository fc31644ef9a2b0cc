package org.steklov.solver.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.steklov.expr.Rewriting;

/** Makes a model's switches and roots into functions that Newton's method can follow. */
public final class Smoothing {
    /**
     * A smoothed model.
     *
     * @param domains entries that are NaN where the model as it was posed is undefined
     */
    public record Smoothed(Model model, List<Ramp> ramps, List<Entry> domains) {}

    private final Model model;
    private final Map<Entry, Switches> switches = new LinkedHashMap<>();
    private final Map<Entry, Roots> roots = new LinkedHashMap<>();

    public Smoothing(Model model, Signs signs) {
        this.model = model;
        for (Entry entry : model.entries()) {
            switches.put(entry, new Switches(entry));
            roots.put(entry, new Roots(entry, signs));
        }
    }

    public boolean isNeeded() {
        return !switchKeys().isEmpty() || !roots.values().stream().allMatch(Roots::isEmpty);
    }

    /** The keys of the entries that jump with a species. */
    public List<String> switchKeys() {
        return switches.entrySet().stream()
                .filter(found -> !found.getValue().isEmpty())
                .map(found -> found.getKey().key())
                .distinct()
                .toList();
    }

    /** With ramps of these widths, relative to the scales. */
    public Smoothed at(Scales scales, double switchWidth, double rootWidth) {
        List<Ramp> ramps = new ArrayList<>();
        Model smoothed = model.map(entry -> {
            Rewriting.Rule jumps = requireNonNull(switches.get(entry)).smoothing(scales, switchWidth, ramps);
            Rewriting.Rule powers = requireNonNull(roots.get(entry)).smoothing(scales, rootWidth, ramps);
            return new Rewriting((original, rebuilt) -> powers.apply(original, jumps.apply(original, rebuilt)))
                    .of(entry.value());
        });
        return new Smoothed(
                smoothed,
                ramps,
                roots.values().stream()
                        .flatMap(found -> found.domain(scales).stream())
                        .toList());
    }
}
