package org.steklov.solver.time;

import org.steklov.problem.TimeSpan;
import org.steklov.solver.forcing.Forcing;
import org.steklov.solver.forcing.RateLaws;
import org.steklov.solver.forcing.Window;
import org.steklov.solver.growth.StabilityLimit;
import org.steklov.solver.safeguard.Smoother;
import org.steklov.solver.system.Stride;
import org.steklov.solver.vector.Vector;

/**
 * Whether a step of either {@link StepMethod} is accepted. It must have a result, and must pass these tests in turn:
 *
 * <ol>
 *   <li>the stages see all that the {@link Forcing} does in the step;
 *   <li>the error estimate is within the tolerance by the {@link ErrorNorm};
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

    /**
     * Errors add up only over many like steps, or where they grow. So where nothing grows, an explicit step that is more than this share
     * of the time so far may have an estimate that is larger in proportion, up to a limit. Its corrected result stays within the tolerance.
     */
    private static final double ONE_OF_MANY = 0.02;

    private static final double MOST_LAXITY_IF_FEW = 3;

    private final Forcing forcing;
    private final ErrorNorm norm;
    private final RateLaws laws;
    private final StabilityLimit stability;
    private final Smoother smoother;
    private final TimeSpan span;

    Acceptance(
            Forcing forcing,
            ErrorNorm norm,
            RateLaws laws,
            StabilityLimit stability,
            Smoother smoother,
            TimeSpan span) {
        this.forcing = forcing;
        this.norm = norm;
        this.laws = laws;
        this.stability = stability;
        this.smoother = smoother;
        this.span = span;
    }

    /** The first test, which needs no stage. What five implicit stages can follow, the explicit ones and their estimate can too. */
    boolean seesForcing(Stride stride, Vector start) {
        return forcing.isSeenBy(Sdirk.stageTimes(), stride.from(), stride.to(), start);
    }

    /** The other tests, of an attempt that has a result. */
    Verdict judge(StepMethod method, Stride stride, Vector start) {
        double error = error(method, stride, start);
        if (!(error <= 1)) {
            return Verdict.inaccurate(error);
        }
        if (laws.passedOver(stride, start, method.result(), Window.Scrutiny.CLOSE)
                .isPresent()) {
            return Verdict.tooLong(error, PAST_A_PEAK * stride.length());
        }
        if (method.seesGrowth() && stability.tryCarryingOver(stride.length())) {
            return Verdict.accepted(error);
        }
        double throughMiddle = method.middle()
                .map(middle -> stability.longestAt(stride.at(0.5), middle))
                .orElse(Double.POSITIVE_INFINITY);
        // The end is asked about last, since that is the state to which the limit moves on.
        double throughEnd = stability.longestAt(stride.to(), method.result());
        double longest = method.shareOfLimit() * Math.min(throughMiddle, throughEnd);
        return stride.length() <= longest ? Verdict.accepted(error) : Verdict.tooLong(error, longest);
    }

    /** Moves the tests on to the end of the step that they have just accepted. */
    void accept(StepMethod method, Stride stride, Vector start) {
        forcing.accept();
        stability.accept(start, method.result(), stride.length(), method.shareOfLimit());
        norm.accept(stride);
    }

    /** The step's error over what the tolerance allows. */
    private double error(StepMethod method, Stride stride, Vector start) {
        norm.measure(method, start, Double.isFinite(stability.longest()));
        double laxity = Math.max(laxityIfFew(method, stride), OF_SWITCH_WIDTH * smoother.width() / span.tolerance());
        return method.estimateError(start, stride, estimate -> norm.of(estimate, stride, forcing.dawns()) / laxity);
    }

    private double laxityIfFew(StepMethod method, Stride stride) {
        boolean settling = method.isCorrected()
                && method.seesGrowth()
                && laws.arePlain()
                && Double.isInfinite(stability.longest());
        return settling ? Math.max(1, Math.min(MOST_LAXITY_IF_FEW, stride.length() / (ONE_OF_MANY * stride.to()))) : 1;
    }
}
