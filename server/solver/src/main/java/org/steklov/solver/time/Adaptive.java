package org.steklov.solver.time;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.nonlinear.Chord;
import org.steklov.solver.nonlinear.Equations;
import org.steklov.solver.nonlinear.Safeguards;
import org.steklov.solver.nonlinear.Smoother;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.work.Vectors;

/** Chooses the steps of {@link Sdirk}: by its error estimate, by the forcing, and by the growth of perturbations. */
final class Adaptive implements Stepper {
    /** Growth by less than this does not pay for a new factorization. */
    private static final double WORTH_GROWING = 1.4;

    private static final double MOST_GROWTH = 5;
    private static final double SAFETY = 0.9;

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
    private final ErrorNorm norm;
    private final Chord chord;
    private final Sdirk method;
    private final StabilityLimit stability;
    private final Regrowth regrowth;
    private final Watchdog watchdog;
    private final double end;
    private final double timeTolerance;
    private final double[] values;
    private double time;
    private double size;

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
        norm = new ErrorNorm(
                system, span, tolerance, values, multiplying, smoother.hasSwitches() || forcing.hasMovingJump());
        chord = new Chord(equations, solver, safeguards, Math.min(tolerance, 1e-2 * span.tolerance()), norm::yardstick);
        method = new Sdirk(equations, solver, chord, safeguards);
        Growth growth = new Growth(system, safeguards);
        stability = new StabilityLimit(growth, system.domain().species(), end, start);
        regrowth = new Regrowth(system, multiplying);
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
            if (size < Math.max(SHORTEST * Math.ulp(time), SHORTEST_FIRST * end)) {
                recoverOrFail();
            }
            // Equal steps to the goal share their factorization.
            double steps = Math.ceil((goal - time) / size - 1e-6);
            double next = steps <= 1 ? goal : time + (goal - time) / steps;
            double length = next - time;
            if (!forcing.isSeenBy(Sdirk.stageTimes(), time, next, values)) {
                size = Math.min(size / 2, WITHIN_LIMIT * length);
                // Doubled and halved again, the next step keeps this one's factorization.
                mostGrowth = Math.min(mostGrowth, 2);
                continue;
            }
            double error = attempt(next);
            double longest = error <= 1 ? longestStable(next) : length;
            if (error <= 1 && length <= longest) {
                accept(next);
                resize(length, error, mostGrowth);
                arrive(next, next == goal && goal < stop, stop);
                return;
            }
            size = error <= 1
                    ? Math.max(length / MOST_GROWTH, WITHIN_LIMIT * longest)
                    : length * (Double.isFinite(error) ? Math.max(0.1, SAFETY * factor(error)) : 0.25);
            mostGrowth = 1;
        }
    }

    /** The step's error over the tolerance; infinite if it did not converge. */
    private double attempt(double next) {
        boolean converged = method.attempt(values, time, next, end);
        double error = converged
                ? norm.of(method.error(), values, method.result(), time, next, forcing.dawns()) / laxity()
                : Double.POSITIVE_INFINITY;
        boolean rescaled = !converged && smoother.guess(method.result());
        Watchdog.Attempt rejection = converged ? Watchdog.Attempt.INACCURATE : Watchdog.Attempt.DIVERGED;
        if (watchdog.note(time, error <= 1 ? Watchdog.Attempt.GOOD : rejection)) {
            chord.forgetFactors();
            return Double.POSITIVE_INFINITY;
        }
        if (rescaled) {
            chord.forgetFactors();
        }
        return error;
    }

    /** Once switches have had to be widened, steps need be no more accurate than they are. */
    private double laxity() {
        return Math.max(1, OF_SWITCH_WIDTH * smoother.width() / timeTolerance);
    }

    private double longestStable(double next) {
        return Math.min(
                stability.longestAt((time + next) / 2, method.middle()), stability.longestAt(next, method.result()));
    }

    private void accept(double next) {
        double[] result = method.result();
        double[] before = Vectors.largest(values, system.domain().species());
        double[] after = Vectors.largest(result, before.length);
        lastRise = IntStream.range(0, before.length)
                .filter(s -> before[s] > 0)
                .mapToDouble(s -> after[s] / before[s])
                .max()
                .orElse(1);
        forcing.accept();
        stability.accept(values, result, next - time);
        regrowth.accept(values, result, method.error(), stability.rates(), time, next);
        norm.accept(result, time, next);
        system.vectors().copy(result, values);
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
            size = factor < 0.95 ? length * factor * SAFETY : Math.max(length, Math.min(size, length * factor));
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
        boolean explosive = lastRise > EXPLOSIVE && time > 0;
        if (!explosive && smoother.hasSwitches() && smoother.widen()) {
            chord.forgetFactors();
            size = 1e-6 * end;
            return;
        }
        String when = "t = " + Text.number(time) + " of " + Text.number(end);
        equations.set(Math.min(time + 1e-12 * end, end), 1 / end, null, null);
        if (!Double.isFinite(equations.residual(values, system.newVector()))) {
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
                + ". The largest value is " + Text.number(Vectors.largest(values, 1)[0], 3) + ", and the last residual "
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
    public double[] values() {
        return values;
    }

    @Override
    public double[] valuesAt(double at) {
        return values;
    }

    @Override
    public Convergence convergence() {
        return chord.latest();
    }
}
