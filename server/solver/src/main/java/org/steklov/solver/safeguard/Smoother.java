package org.steklov.solver.safeguard;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.solver.host.Notes;
import org.steklov.solver.host.Witness;
import org.steklov.solver.model.NodalSampler;
import org.steklov.solver.model.Scales;
import org.steklov.solver.model.Smoothing;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Vector;

/** Keeps a system's switches and roots smoothed, over widths that suit its species' present sizes. */
public final class Smoother implements Witness {
    /** The widest ramp, beside its scale, with which an answer is still given. */
    public static final double WIDEST = 1e-2;

    /** From this width on, the smoothing shows in an answer even where the solution only passes through it. */
    private static final double NOTABLE = 5e-4;

    /** A root is made straight below this share of its species: far under any tolerance, with a finite slope. */
    private static final double ROOT_WIDTH = 1e-12;

    /** The forms are compiled again when a species' size is off by this factor. */
    private static final double MISFIT = 4;

    /** The size of a species of which there is nothing yet. */
    private static final double TRACE = 1e-40;

    /** Each widening costs a fresh start, so it is by a whole decade. */
    private static final double WIDENING = 10;

    private static final String PEAKS_NOTE = "smoother.peaks";
    private static final String WIDTH_NOTE = "smoother.width";

    /** A root or fractional power, with a test that is NaN where it is undefined. */
    private record Root(String key, Each<NodalSampler> test) {}

    private final DiscreteSystem system;
    private final Smoothing smoothing;
    private final boolean needed;
    private final List<String> switchKeys;
    private final double finest;
    private final double[] scales;
    private final double[] peaks;
    private double width;
    private List<RampWatch> watches = List.of();
    private List<Root> roots = List.of();

    Smoother(DiscreteSystem system, Smoothing smoothing, Vector start, double finest) {
        this.system = system;
        this.smoothing = smoothing;
        this.finest = finest;
        needed = smoothing.isNeeded();
        switchKeys = smoothing.switchKeys();
        width = finest;
        peaks = start.largest();
        scales = Arrays.stream(peaks).map(peak -> peak > 0 ? peak : TRACE).toArray();
        rebuild();
    }

    public boolean hasRamps() {
        return !watches.isEmpty();
    }

    public boolean hasSwitches() {
        return !switchKeys.isEmpty();
    }

    /** The width of the switches, beside their scales. */
    public double width() {
        return width;
    }

    /** Sets the width of the switches. The roots widen with them. */
    public void blur(double newWidth) {
        width = newWidth;
        rebuild();
    }

    /** Makes the switches ten times wider, unless they are as wide as they may be. */
    public boolean widen() {
        if (width >= WIDEST) {
            return false;
        }
        blur(Math.min(WIDEST, WIDENING * width));
        return true;
    }

    /** Takes the species' scales from a state, and returns whether that changed the equations. */
    public boolean fit(Vector values) {
        return rescale(values.largest());
    }

    /** Likewise from the largest that they have been in time. */
    public boolean follow(Vector values) {
        if (!needed) {
            return false;
        }
        double[] sizes = values.largest();
        Arrays.setAll(peaks, s -> Math.max(peaks[s], sizes[s]));
        return rescale(peaks);
    }

    /** Likewise from a failed iterate, but only for species that have no size of their own yet. */
    public boolean guess(Vector iterate) {
        double[] sizes = iterate.largest();
        Arrays.setAll(sizes, s -> peaks[s] > 0 ? scales[s] : sizes[s]);
        return rescale(sizes);
    }

    private boolean rescale(double[] sizes) {
        IntPredicate usable = s -> sizes[s] > TRACE && Double.isFinite(sizes[s]);
        if (!needed
                || IntStream.range(0, sizes.length)
                        .filter(usable)
                        .allMatch(s -> sizes[s] < MISFIT * scales[s] && scales[s] < MISFIT * sizes[s])) {
            return false;
        }
        Arrays.setAll(scales, s -> usable.test(s) ? sizes[s] : scales[s]);
        rebuild();
        return true;
    }

    private void rebuild() {
        if (!needed) {
            return;
        }
        Decomposition decomposition = system.domain().decomposition();
        double rootWidth = width > finest ? Math.max(ROOT_WIDTH, width * width) : ROOT_WIDTH;
        Smoothing.Smoothed smoothed =
                smoothing.at(new Scales(scales.clone(), decomposition.bounds().diagonal()), width, rootWidth);
        system.reformulate(system.weak().of(smoothed.model()));
        watches = smoothed.ramps().stream()
                .map(ramp -> new RampWatch(system, ramp))
                .toList();
        roots = smoothed.domains().stream()
                .map(entry -> new Root(
                        entry.key(),
                        NodalSampler.of(system.constraints().supports().sitesOf(entry), List.of(entry.value()))))
                .toList();
    }

    void forgetCrossings() {
        watches.forEach(RampWatch::forget);
    }

    public boolean catchReversals(double time, Vector before, Vector after) {
        boolean caught = false;
        for (RampWatch watch : watches) {
            caught |= watch.catchReversals(time, before, after);
        }
        return caught;
    }

    /** Refuses a solution at which a root that was extended to negative values is truly undefined. */
    public void requireDefined(double time, Vector values, Supplier<String> when) {
        for (Root root : roots) {
            Optional<double[]> outside = system.domain()
                    .decomposition()
                    .firstOf(root.test().ask(own -> {
                        double[] tested = own.values(time, values.here());
                        return own.sites().first(site -> Double.isNaN(tested[site]));
                    }));

            if (outside.isPresent()) {
                throw new SteklovException(
                        SteklovException.Kind.NO_CONVERGENCE,
                        root.key(),
                        "did not converge to a solution: a root or fractional power is taken of a negative value near "
                                + Text.point(outside.get()) + " " + when.get()
                                + ", so the value is not finite");
            }
        }
    }

    /** Warns of each switch whose smoothing shapes a solution. A node must stay on it for this long. */
    public void warnOfSwitches(double time, Vector values, double lasting) {
        for (RampWatch watch :
                watches.stream().filter(one -> one.ramp().isSwitch()).toList()) {
            String key = watch.ramp().entry().key();
            String smoothed = "the switch in " + key + " was smoothed over " + Text.number(width, 2) + " of its scale";
            if (!watch.ramp().entry().isSupply() && watch.isStraddled(time, values)) {
                system.monitor()
                        .warnOnce(
                                key,
                                () -> smoothed
                                        + ", and it jumps within cells, which a finer mesh may not cure; a smooth function such as tanh, a few cells wide, is more accurate");
            }
            watch.restingPlace(time, values, lasting)
                    .ifPresent(place -> system.monitor()
                            .warnOnce(
                                    key,
                                    () -> smoothed + ", since the solution rests on it near " + Text.point(place)));
            if (width >= NOTABLE) {
                system.monitor()
                        .warnOnce(
                                key + " widened",
                                () -> smoothed + " or more, since a sharper one could not be followed");
            }
        }
    }

    /** The failure of a solve that the switches have brought to a halt. */
    public SteklovException refusal(String when) {
        return new SteklovException(
                SteklovException.Kind.NO_CONVERGENCE,
                switchKeys.get(0),
                "did not converge: the switch on a species in " + String.join(", ", switchKeys) + " cannot be followed "
                        + when + "; write it as a smooth function, such as 0.5 + 0.5*tanh((u - threshold)/width)");
    }

    @Override
    public void note(Notes notes) {
        notes.put(PEAKS_NOTE, peaks.clone());
        notes.put(WIDTH_NOTE, width);
    }

    @Override
    public void recall(Notes notes) {
        notes.copyInto(PEAKS_NOTE, peaks);
        rescale(peaks);
        notes.find(WIDTH_NOTE).filter(noted -> noted[0] != width).ifPresent(noted -> blur(noted[0]));
    }
}
