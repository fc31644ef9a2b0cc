package org.steklov.solver.time;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.steklov.Text;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.forcing.Events;
import org.steklov.solver.forcing.Forcing;
import org.steklov.solver.forcing.RateLaws;
import org.steklov.solver.forcing.Window;
import org.steklov.solver.growth.Growth;
import org.steklov.solver.growth.Rates;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Stride;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Formula;
import org.steklov.solver.vector.Vector;

/** Warns of what a fixed step is too long for, where it gives no mere error but another solution. */
final class StepWarnings {
    private static final String ADVICE = "; use a shorter step, or the adaptive scheme";

    /** Values that swing from step to step by this share of their species are ringing. */
    private static final double RINGING = 0.01;

    /** A change below this share of its species has no direction. */
    private static final double NOISE = 1e-6;

    private final DiscreteSystem system;
    private final Forcing forcing;
    private final RateLaws laws;
    private final Growth growth;
    private final Each<Rates> rates;
    private final boolean averaged;
    private final double end;

    /** The change in the step before, under Crank-Nicolson. */
    private final @Nullable Vector lastChange;

    private boolean warned;
    private double growthRate = Double.NaN;

    StepWarnings(DiscreteSystem system, Safeguards safeguards, Forcing forcing, TimeSpan span) {
        this.system = system;
        this.forcing = forcing;
        end = span.end();
        averaged = span.scheme() == TimeSpan.Scheme.CRANK_NICOLSON;
        laws = new RateLaws(system, safeguards, end);
        growth = new Growth(system, safeguards);
        rates = growth.newRates();
        lastChange = averaged ? system.newVector() : null;
    }

    /** Looks at a step that is about to be taken. One warning says enough. */
    void before(Stride stride, Vector values) {
        if (!warned) {
            forcing.pulseMissedBy(stride.from(), stride.to(), values)
                    .ifPresent(time -> warn(
                            "a pulse near t = " + Text.number(time) + " is shorter than time.step and may be missed"));
        }
    }

    /** Looks at a step that has been taken. */
    void after(Stride stride, Vector before, Vector after) {
        if (!warned) {
            laws.passedOver(stride, before, after, Window.Scrutiny.SURE)
                    .ifPresent(key -> warn("the step to t = " + Text.number(stride.to())
                            + " passes over a narrow peak or dip in " + key + ", since time.step is too long"));
        }
        if (!warned && outpacesGrowth(stride, before) && goesAgainstItsRate(stride, before, after)) {
            warn("time.step is too long to follow the growth at t = " + Text.number(stride.from())
                    + ", where the reactions multiply a change by e in " + Text.number(1 / growthRate, 2));
        }
        if (lastChange != null) {
            if (!warned && stride.to() == end) {
                warnOfRinging(lastChange, before, after);
            }
            lastChange.setSum(1, after, -1, before);
        }
    }

    /** Whether the scheme would turn the reactions' growth into decay or a change of sign. */
    private boolean outpacesGrowth(Stride stride, Vector values) {
        if (Double.isNaN(growthRate) || system.weak().constantJacobian().isEmpty()) {
            growth.measure(Events.justAfter(stride.from()), values, rates);
            growthRate = Rates.greatest(rates, Rates::fastestWithinPace);
        }
        return growthRate * stride.length() >= (averaged ? 2 : 1);
    }

    /** Whether it has done so, and diffusion does not hold the growth. */
    private boolean goesAgainstItsRate(Stride stride, Vector before, Vector after) {
        Vector start = before.copy();
        system.impose(stride.to(), start);
        Vector losses = system.newVector();
        system.residual(system.atRest(averaged ? stride.at(0.5) : stride.to(), start), losses);
        double[] sizes = after.largest();
        double[] against = after.rows().sums(row -> {
            double change = after.at(row) - start.at(row);
            return Math.abs(change) > NOISE * sizes[row.species()] ? change * losses.at(row) : 0;
        });
        return Arrays.stream(against).anyMatch(sum -> sum > 0);
    }

    private void warnOfRinging(Vector earlier, Vector before, Vector after) {
        double[] sizes = after.largest();
        int ownSpecies = system.model().ownSpeciesCount();
        Formula.Test swings = row -> {
            double change = after.at(row) - before.at(row);
            double swing = Math.min(Math.abs(earlier.at(row)), Math.abs(change));
            return row.species() < ownSpecies && earlier.at(row) * change < 0 && swing > RINGING * sizes[row.species()];
        };
        after.rows()
                .first(swings)
                .ifPresent(i -> warn(system.nameOf(after.layout().speciesOf(i)) + " swings from step to step near "
                        + system.placeOf(i) + ", since time.step is too long for crank-nicolson"));
    }

    private void warn(String finding) {
        warned = true;
        system.monitor().warnOnce("fixed step", () -> finding + ADVICE);
    }
}
