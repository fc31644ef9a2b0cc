package org.steklov.solver.time;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.forcing.Events;
import org.steklov.solver.forcing.Forcing;
import org.steklov.solver.forcing.RateLaws;
import org.steklov.solver.forcing.Window;
import org.steklov.solver.growth.Growth;
import org.steklov.solver.growth.Regrowth;
import org.steklov.solver.growth.SlowPassage;
import org.steklov.solver.growth.StabilityLimit;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.nonlinear.Chord;
import org.steklov.solver.nonlinear.Equations;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.safeguard.Smoother;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Stride;
import org.steklov.solver.vector.Vector;

/** Chooses the steps of {@link Sdirk}: by its error estimate, by the forcing and the rate laws, and by the growth of perturbations. */
final class Adaptive implements Stepper {
    /** Growth by less than this does not pay for a new factorization. */
    private static final double WORTH_GROWING = 1.4;

    /** Likewise for a cut of a step that has passed. */
    private static final double WORTH_CUTTING = 0.95;

    private static final double MOST_GROWTH = 5;
    private static final double DEEPEST_CUT = 0.1;
    private static final double CUT_IF_DIVERGED = 0.25;

    /** Steps aim this far below the length that the estimate allows, and a cut as far again, so that it lasts. */
    private static final double SAFETY = 0.9;

    /** A goal that is this share of a step beyond a whole number of them takes no further step. */
    private static final double OVERRUN = 1e-6;

    /** With wider switches, steps begin again at this share of the span. */
    private static final double FRESH_START = 1e-6;

    /** A runaway that is faster than the time can resolve is followed for so many steps, in case it ends. */
    private static final int MOST_INSTANTS = 5000;

    /** A step that the stability limit cuts is cut this much further, so that a drifting limit does not change every step. */
    private static final double WITHIN_LIMIT = 0.75;

    /** The first step is at most this over the fastest reaction's rate, so that no transient is passed over unseen. */
    private static final double FIRST_FOLDS = 0.5;

    /** The shortest step, in roundings of the time, and at the start as a share of the span. */
    private static final double SHORTEST = 16;

    private static final double SHORTEST_FIRST = 1e-40;

    /** Values that grow by more than this in a step of the shortest length are blowing up. */
    private static final double EXPLOSIVE = 1.001;

    private static final double OF_SWITCH_WIDTH = 0.5;

    private final Equations equations;
    private final DiscreteSystem system;
    private final Smoother smoother;
    private final Forcing forcing;
    private final RateLaws laws;
    private final ErrorNorm norm;
    private final Chord chord;
    private final Sdirk method;
    private final BlindSpots blindSpots;
    private final StabilityLimit stability;
    private final Regrowth regrowth;
    private final SlowPassage passage;
    private final Watchdog watchdog;
    private final double end;
    private final double timeTolerance;
    private final Vector values;
    private double time;
    private double size;
    private int instants;

    /** The factor by which the last step changed the species that grew most. */
    private double lastRise = 1;

    Adaptive(
            Equations equations,
            LinearSolver solver,
            double tolerance,
            TimeSpan span,
            Safeguards safeguards,
            Forcing forcing,
            Position start) {
        this.equations = equations;
        this.forcing = forcing;
        system = equations.system();
        smoother = safeguards.smoother();
        end = span.end();
        timeTolerance = span.tolerance();
        time = start.time();
        values = start.values();
        BitSet multiplying = safeguards.signs().multiplying();
        laws = new RateLaws(system, safeguards, end);
        norm = new ErrorNorm(
                system,
                span,
                tolerance,
                values,
                multiplying,
                smoother.hasSwitches() || forcing.hasMovingJump(),
                !laws.arePlain());
        chord = new Chord(equations, solver, safeguards, Math.min(tolerance, 1e-2 * span.tolerance()), norm::yardstick);
        method = new Sdirk(equations, solver, chord, safeguards);

        blindSpots = new BlindSpots(equations, method);
        Growth growth = new Growth(system, safeguards);
        stability = new StabilityLimit(growth, end, time, values);
        regrowth = new Regrowth(system, multiplying);
        passage = new SlowPassage(system, timeTolerance);
        watchdog = new Watchdog(smoother, time, end);
        size = time > 0
                ? start.size()
                : Math.max(
                        SHORTEST_FIRST * end,
                        Math.min(start.size(), FIRST_FOLDS / growth.stiffness(Events.justAfter(0), values)));
    }

    @Override
    public void step(double stop) {
        double goal = forcing.nextEvent(time, stop);
        // A boundary value may have jumped at an event.
        system.impose(Math.min(Events.justAfter(time), Math.min(goal, end)), values);
        double mostGrowth = MOST_GROWTH;
        while (true) {
            size = size > stability.longest() ? WITHIN_LIMIT * stability.longest() : size;
            Stride stride = strideToward(goal);
            double length = stride.length();
            if (!forcing.isSeenBy(Sdirk.stageTimes(), time, stride.to(), values)) {
                size = Math.min(size / 2, WITHIN_LIMIT * length);
                // Doubled and halved again, the next step keeps this one's factorization.
                mostGrowth = Math.min(mostGrowth, 2);
                continue;
            }
            double error = attempt(stride);
            double longest = error <= 1 ? longestSafe(stride) : length;
            if (error <= 1 && length <= longest) {
                accept(stride);
                resize(length, error, mostGrowth);
                arrive(stride.to(), stride.to() == goal && goal < stop, stop);
                return;
            }
            size = error <= 1
                    ? Math.max(length / MOST_GROWTH, WITHIN_LIMIT * longest)
                    : length
                            * (Double.isFinite(error)
                                    ? Math.max(DEEPEST_CUT, SAFETY * factor(error))
                                    : CUT_IF_DIVERGED);
            mostGrowth = 1;
        }
    }

    private Stride strideToward(double goal) {
        if (size < Math.max(SHORTEST * Math.ulp(time), SHORTEST_FIRST * end)) {
            boolean runaway = isExplosive() || instants > 0;
            if (runaway && size >= SHORTEST_FIRST * end && instants++ < MOST_INSTANTS) {
                return Stride.instant(time, size);
            }
            recoverOrFail();
        }
        // Equal steps to the goal share their factorization.
        double steps = Math.ceil((goal - time) / size - OVERRUN);
        return Stride.between(time, steps <= 1 ? goal : time + (goal - time) / steps);
    }

    private boolean isExplosive() {
        return lastRise > EXPLOSIVE && time > 0;
    }

    /** The step's error over the tolerance; infinite if it did not converge. */
    private double attempt(Stride stride) {
        boolean converged = method.attempt(values, stride, end);
        if (converged) {
            norm.measure(method.result());
        }
        double error = converged ? errorOf(method.error(), stride) : Double.POSITIVE_INFINITY;
        if (error <= 1 && !laws.arePlain()) {
            error = errorUnderAbruptLaws(stride);
        }
        boolean rescaled = !converged && smoother.guess(method.result());
        Watchdog.Attempt rejection = converged ? Watchdog.Attempt.INACCURATE : Watchdog.Attempt.DIVERGED;
        if (!stride.isInstant() && watchdog.note(time, error <= 1 ? Watchdog.Attempt.GOOD : rejection)) {
            chord.forgetFactors();
            return Double.POSITIVE_INFINITY;
        }
        if (rescaled) {
            chord.forgetFactors();
        }
        return error;
    }

    private double errorUnderAbruptLaws(Stride stride) {
        double last = Math.min(stride.to(), end);
        blindSpots.checkStart(values, Math.min(Events.justAfter(time), last));
        Vector unfiltered = blindSpots.unfiltered(stride.length());
        if (errorOf(unfiltered, stride) > 1) {
            blindSpots.distrustFilter(values, last, unfiltered);
        }
        return errorOf(method.error(), stride);
    }

    private double errorOf(Vector estimate, Stride stride) {
        return norm.of(estimate, values, method.result(), stride, forcing.dawns()) / laxity();
    }

    /** Once switches have had to be widened, steps need be no more accurate than they are. */
    private double laxity() {
        return Math.max(1, OF_SWITCH_WIDTH * smoother.width() / timeTolerance);
    }

    /** The longest step that sees all growth, and passes over nothing in the rate laws. */
    private double longestSafe(Stride stride) {
        if (laws.passedOver(stride, values, method.result(), Window.Scrutiny.CLOSE)
                .isPresent()) {
            return stride.length() / 2;
        }
        return Math.min(
                stability.longestAt(stride.at(0.5), method.middle()),
                stability.longestAt(stride.to(), method.result()));
    }

    /** The fastest rate at which the reactions alone would make a perturbation of the present state grow. */
    double growthRate() {
        return Arrays.stream(stability.rates().real()).max().orElseThrow();
    }

    private void accept(Stride stride) {
        Vector result = method.result();
        double[] before = values.largest();
        double[] after = result.largest();
        lastRise = IntStream.range(0, before.length)
                .filter(s -> before[s] > 0)
                .mapToDouble(s -> after[s] / before[s])
                .max()
                .orElse(1);
        forcing.accept();
        stability.accept(values, result, stride.length());
        regrowth.accept(values, result, method.error(), stability.rates(), stride);
        passage.accept(stability.rates(), stride);
        norm.accept(result, stride);
        values.set(result);
        if (smoother.follow(values)) {
            chord.forgetFactors();
        }
    }

    private static double factor(double error) {
        return SAFETY * Math.pow(error, -0.25);
    }

    private void resize(double length, double error, double mostGrowth) {
        double factor = factor(error);
        double growth = Math.min(Math.min(factor, mostGrowth), SAFETY * stability.longest() / length);
        boolean cutShort = length < 0.5 * size;
        if (growth > WORTH_GROWING) {
            size = Math.max(size, length * growth);
        } else if (!cutShort) {
            size = factor < WORTH_CUTTING
                    ? length * factor * SAFETY
                    : Math.max(length, Math.min(size, length * factor));
        }
    }

    private void arrive(double next, boolean atEvent, double stop) {
        time = Events.justAfter(next) >= stop ? stop : next;
        if (atEvent) {
            method.forgetRates();
            stability.restart(time, values);
        }
    }

    /** At the shortest step, only wider switches can still help. */
    private void recoverOrFail() {
        boolean explosive = isExplosive();
        if (!explosive && smoother.hasSwitches() && smoother.widen()) {
            chord.forgetFactors();
            size = FRESH_START * end;
            return;
        }
        String when = "t = " + Text.number(time) + " of " + Text.number(end);
        equations.set(Math.min(time + 1e-12 * end, end), 1 / end, null, null);
        if (!explosive && !Double.isFinite(equations.residual(values, system.newVector()))) {
            throw system.notFinite(equations.at(values), "at " + when);
        }
        if (!explosive && smoother.hasSwitches()) {
            throw smoother.refusal("beyond " + when);
        }
        throw SteklovException.noConvergence("did not converge at " + when + ": the step size fell to "
                + Text.number(size, 2)
                + (explosive
                        ? ", as the solution blows up there"
                        : ", as a rate becomes infinite or undefined there while the values stay bounded")
                + ". The largest value is " + Text.number(values.maxNorm(), 3) + ", and the last residual "
                + Text.number(chord.latest().residual(), 3));
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public double size() {
        return size;
    }

    @Override
    public Vector values() {
        return values;
    }

    @Override
    public Vector valuesAt(double at) {
        return values;
    }

    @Override
    public Convergence convergence() {
        return chord.latest();
    }
}
