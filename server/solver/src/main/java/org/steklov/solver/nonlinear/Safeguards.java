package org.steklov.solver.nonlinear;

import java.util.Optional;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.Signs;
import org.steklov.solver.model.Smoothing;
import org.steklov.solver.model.Undershoots;
import org.steklov.solver.system.DiscreteSystem;

/**
 * What keeps nonlinear iterations on the physical solution.
 *
 * @param sharp the equations with their switches and roots as they were posed
 */
public record Safeguards(Signs signs, Model sharp, Positivity positivity, Smoother smoother) {
    private static final double STEADY_SWITCH_WIDTH = 1e-6;

    /** In time a switch is smoothed over this share of the tolerance. */
    private static final double OF_TIME_TOLERANCE = 0.1;

    /** Reformulates the system, whose first state this is, as a safe extension of its equations. */
    public static Safeguards install(DiscreteSystem system, double[] first, Optional<TimeSpan> span) {
        double[] start = first.clone();
        system.impose(0, start);
        Model model = system.model();
        Signs signs = new Signs(
                model,
                system.constraints().supports(),
                start,
                span.map(TimeSpan::end).orElse(0.0),
                system.domain().work());
        if (!system.weak().isLinear()) {
            model = Undershoots.withoutPoles(model, signs);
            model = span.isPresent() ? Undershoots.withoutRunaways(model, signs) : model;
            system.reformulate(system.weak().of(model));
        }
        double width = span.map(time -> OF_TIME_TOLERANCE * Math.min(time.tolerance(), TimeSpan.DEFAULT_TOLERANCE))
                .orElse(STEADY_SWITCH_WIDTH);
        return new Safeguards(
                signs,
                model,
                new Positivity(system, signs),
                new Smoother(system, new Smoothing(model, signs), start, width));
    }

    /** Starts on a solve. */
    void begin() {
        smoother.forgetCrossings();
    }

    /** Changes an iterate where the step to it is unsafe, and returns whether it did. */
    boolean restrain(double time, double[] before, double[] after) {
        boolean caught = smoother.catchReversals(time, before, after);
        boolean heldBack = positivity.restrain(before, after);
        return caught || heldBack;
    }
}
