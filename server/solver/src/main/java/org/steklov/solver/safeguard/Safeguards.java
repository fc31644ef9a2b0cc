package org.steklov.solver.safeguard;

import java.util.List;
import java.util.Optional;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.Poles;
import org.steklov.solver.model.Signs;
import org.steklov.solver.model.Smoothing;
import org.steklov.solver.model.Undershoots;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/** What keeps nonlinear iterations on the physical solution. */
public final class Safeguards {

    /** A switch is smoothed over this share of its scale, which is far below a mesh's error. */
    private static final double STEADY_SWITCH_WIDTH = 1e-6;

    /** In time a switch is smoothed over this share of the tolerance. */
    private static final double OF_TIME_TOLERANCE = 0.1;

    private final Signs signs;
    private final Model posed;
    private final Model sharp;
    private final Positivity positivity;
    private final Rebalancing rebalancing;
    private final Smoother smoother;
    private final List<PoleWatch> poles;

    private Safeguards(DiscreteSystem system, Model posed, Signs signs, Vector start, double switchWidth) {
        this.posed = posed;
        this.signs = signs;
        sharp = system.model();
        positivity = new Positivity(system, signs);
        rebalancing = new Rebalancing(system, signs);
        smoother = new Smoother(system, new Smoothing(sharp, signs), start, switchWidth);
        poles = Poles.of(sharp, signs).stream()
                .map(pole -> new PoleWatch(system, pole))
                .toList();
    }

    /** Reformulates the system, whose first state this is, as a safe extension of its equations. */
    public static Safeguards install(DiscreteSystem system, Vector first, Optional<TimeSpan> span) {
        Model posed = system.model();
        Vector start = first.copy();
        system.impose(0, start);
        Signs signs = new Signs(
                system.model(),
                system.constraints().supports(),
                start,
                span.map(TimeSpan::end).orElse(0.0));
        if (!system.weak().isLinear()) {
            Model extended = Undershoots.withSafeCoefficients(system.model(), signs);
            system.reformulate(
                    system.weak().of(span.isPresent() ? Undershoots.withoutRunaways(extended, signs) : extended));
        }
        double width = span.map(time -> OF_TIME_TOLERANCE * Math.min(time.tolerance(), TimeSpan.DEFAULT_TOLERANCE))
                .orElse(STEADY_SWITCH_WIDTH);
        return new Safeguards(system, posed, signs, start, width);
    }

    public Signs signs() {
        return signs;
    }

    /** The equations before they were extended. */
    public Model posed() {
        return posed;
    }

    /** The equations with their switches and roots as they were posed. */
    public Model sharp() {
        return sharp;
    }

    public Positivity positivity() {
        return positivity;
    }

    public Smoother smoother() {
        return smoother;
    }

    /** Starts on a solve. */
    public void begin() {
        smoother.forgetCrossings();
    }

    /** Changes an extrapolation where it would lead to another root. */
    public void restrainGuess(double time, Vector before, Vector guess) {
        positivity.restrainGuess(before, guess);
        stopAtPoles(time, before, guess);
    }

    /** Changes an iterate where the step to it is unsafe, and returns whether it did. */
    public boolean restrain(double time, Vector before, Vector after) {
        boolean caught = smoother.catchReversals(time, before, after);
        boolean rebalanced = rebalancing.restrain(time, after);
        boolean heldBack = positivity.restrain(before, after);
        boolean stopped = stopAtPoles(time, before, after);
        return caught || rebalanced || heldBack || stopped;
    }

    public boolean stopAtPoles(double time, Vector before, Vector after) {
        boolean stopped = false;
        for (PoleWatch pole : poles) {
            stopped |= pole.restrain(time, before, after);
        }
        return stopped;
    }

    public boolean mayReachPole(double time, Vector values) {
        return poles.stream().anyMatch(pole -> pole.mayBeReached(time, values));
    }

    /** The key of an entry that is infinite somewhere between the nodes. */
    public Optional<String> straddledPole(double time, Vector values) {
        return poles.stream()
                .flatMap(pole -> pole.straddled(time, values).stream())
                .findFirst();
    }
}
