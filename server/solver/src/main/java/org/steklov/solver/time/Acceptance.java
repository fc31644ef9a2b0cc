package org.steklov.solver.time;

import org.steklov.problem.TimeSpan;
import org.steklov.solver.forcing.Events;
import org.steklov.solver.forcing.Forcing;
import org.steklov.solver.forcing.RateLaws;
import org.steklov.solver.forcing.Window;
import org.steklov.solver.growth.StabilityLimit;
import org.steklov.solver.safeguard.Smoother;
import org.steklov.solver.system.Stride;
import org.steklov.solver.vector.Vector;

/**
 * Whether a step of {@link Sdirk} is accepted. Its stages must have converged, and it must pass these tests in turn:
 *
 * <ol>
 *   <li>the stages see all that the {@link Forcing} does in the step;
 *   <li>the error estimate, with its {@link BlindSpots}, is within the tolerance by the {@link ErrorNorm};
 *   <li>no node passes over a narrow peak in the {@link RateLaws};
 *   <li>the step is within the {@link StabilityLimit}, so that a perturbation would be seen to grow.
 * </ol>
 *
 * <p>{@link Rescue#review} may still void a step that has passed.
 */
final class Acceptance {
    /** Once switches have had to be widened, steps need be no more accurate than this share of their width. */
    private static final double OF_SWITCH_WIDTH = 0.5;

    /** Where in a step a peak lies is not known, so the step is bisected. */
    private static final double PAST_A_PEAK = 0.5;

    private final Sdirk method;
    private final Forcing forcing;
    private final ErrorNorm norm;
    private final BlindSpots blindSpots;
    private final RateLaws laws;
    private final StabilityLimit stability;
    private final Smoother smoother;
    private final TimeSpan span;

    Acceptance(
            Sdirk method,
            BlindSpots blindSpots,
            Forcing forcing,
            ErrorNorm norm,
            RateLaws laws,
            StabilityLimit stability,
            Smoother smoother,
            TimeSpan span) {
        this.method = method;
        this.forcing = forcing;
        this.norm = norm;
        this.laws = laws;
        this.stability = stability;
        this.smoother = smoother;
        this.span = span;
        this.blindSpots = blindSpots;
    }

    /** The first test, which needs no stage to be solved. */
    boolean seesForcing(Stride stride, Vector start) {
        return forcing.isSeenBy(Sdirk.stageTimes(), stride.from(), stride.to(), start);
    }

    /** The other tests, of an attempt whose stages have converged. */
    Verdict judge(Stride stride, Vector start) {
        double error = error(stride, start);
        if (!(error <= 1)) {
            return Verdict.inaccurate(error);
        }
        if (laws.passedOver(stride, start, method.result(), Window.Scrutiny.CLOSE)
                .isPresent()) {
            return Verdict.tooLong(error, PAST_A_PEAK * stride.length());
        }
        double throughMiddle = stability.longestAt(stride.at(0.5), method.middle());
        // The end is asked about last, since that is the state to which the limit moves on.
        double throughEnd = stability.longestAt(stride.to(), method.result());
        double longest = Math.min(throughMiddle, throughEnd);
        return stride.length() <= longest ? Verdict.accepted(error) : Verdict.tooLong(error, longest);
    }

    /** Moves the tests on to the end of the step that they have just accepted. */
    void accept(Stride stride, Vector start) {
        forcing.accept();
        stability.accept(start, method.result(), stride.length());
        norm.accept(method.result(), stride);
    }

    /** The step's error over what the tolerance allows. */
    private double error(Stride stride, Vector start) {
        method.estimateError();
        norm.measure(method.result());
        double error = weigh(method.error(), stride, start);
        if (error <= 1 && !laws.arePlain()) {
            raiseByBlindSpots(stride, start);
            return weigh(method.error(), stride, start);
        }
        return error;
    }

    /** Raises the method's estimate in place. */
    private void raiseByBlindSpots(Stride stride, Vector start) {
        double last = Math.min(stride.to(), span.end());
        blindSpots.checkStart(start, Math.min(Events.justAfter(stride.from()), last));
        Vector unfiltered = blindSpots.unfiltered(stride.length());
        if (weigh(unfiltered, stride, start) > 1) {
            blindSpots.distrustFilter(start, last, unfiltered);
        }
    }

    private double weigh(Vector estimate, Stride stride, Vector start) {
        double laxity = Math.max(1, OF_SWITCH_WIDTH * smoother.width() / span.tolerance());
        return norm.of(estimate, start, method.result(), stride, forcing.dawns()) / laxity;
    }
}
