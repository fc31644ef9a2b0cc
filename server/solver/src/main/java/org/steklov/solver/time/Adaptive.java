package org.steklov.solver.time;

import java.util.Arrays;
import java.util.BitSet;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.forcing.Events;
import org.steklov.solver.forcing.Forcing;
import org.steklov.solver.forcing.RateLaws;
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

/**
 * The adaptive scheme. {@link Sdirk} attempts a step, {@link Acceptance} gives the verdict, {@link StepSize} chooses the next
 * length from it, and {@link Rescue} watches for trouble that no length will mend.
 */
final class Adaptive implements Stepper {
    /** The first step is at most this over the fastest reaction's rate, so that no transient is passed over unseen. */
    private static final double FIRST_FOLDS = 0.5;

    /** The stages are solved to this share of the time's tolerance, so that their errors do not show in the estimate. */
    private static final double OF_TIME_TOLERANCE = 1e-2;

    private final DiscreteSystem system;
    private final Smoother smoother;
    private final Forcing forcing;
    private final Chord chord;
    private final Sdirk method;
    private final StabilityLimit stability;
    private final Acceptance acceptance;
    private final StepSize size;
    private final Rescue rescue;
    private final Regrowth regrowth;
    private final SlowPassage passage;
    private final double end;
    private final Vector values;
    private double time;

    Adaptive(
            Equations equations,
            LinearSolver solver,
            double tolerance,
            TimeSpan span,
            Safeguards safeguards,
            Forcing forcing,
            Position start) {
        this.forcing = forcing;
        system = equations.system();
        smoother = safeguards.smoother();
        end = span.end();
        time = start.time();
        values = start.values();

        BitSet multiplying = safeguards.signs().multiplying();
        RateLaws laws = new RateLaws(system, safeguards, end);
        boolean jumps = smoother.hasSwitches() || forcing.hasMovingJump();
        ErrorNorm norm = new ErrorNorm(system, span, tolerance, values, multiplying, jumps, !laws.arePlain());
        double stageTolerance = Math.min(tolerance, OF_TIME_TOLERANCE * span.tolerance());
        chord = new Chord(equations, solver, safeguards, stageTolerance, norm::yardstick);
        method = new Sdirk(equations, solver, chord, safeguards);

        Growth growth = new Growth(system, safeguards);
        stability = new StabilityLimit(growth, end, time, values);
        acceptance = new Acceptance(
                method, new BlindSpots(equations, method), forcing, norm, laws, stability, smoother, span);
        size = new StepSize(time > 0 ? start.size() : firstSize(start, growth, end));
        rescue = new Rescue(equations, chord, smoother, time, end);

        regrowth = new Regrowth(system, multiplying);
        passage = new SlowPassage(system, span.tolerance());
    }

    private static double firstSize(Position start, Growth growth, double end) {
        double fold = FIRST_FOLDS / growth.stiffness(Events.justAfter(0), start.values());
        return Math.max(Rescue.SHORTEST_FIRST * end, Math.min(start.size(), fold));
    }

    @Override
    public void step(double stop) {
        double goal = forcing.nextEvent(time, stop);
        // A boundary value may have jumped at an event.
        system.impose(Math.min(Events.justAfter(time), Math.min(goal, end)), values);
        while (true) {
            Stride stride = nextStride(goal);
            Verdict verdict = attempt(stride);
            if (verdict.isAccepted()) {
                take(stride);
                size.accept(stride.length(), verdict.error(), stability.longest());
                arrive(stride.to(), goal, stop);
                return;
            }
            size.reject(stride.length(), verdict);
        }
    }

    private Stride nextStride(double goal) {
        size.keepWithin(stability.longest());
        if (rescue.isTooShort(size.value(), time)) {
            if (rescue.isRunaway(size.value(), time)) {
                return Stride.instant(time, size.value());
            }
            size.restartAt(rescue.beginAgain(size.value(), time, values));
        }
        return size.toward(time, goal);
    }

    private Verdict attempt(Stride stride) {
        if (!acceptance.seesForcing(stride, values)) {
            return Verdict.BLIND;
        }
        Verdict verdict;
        if (method.attempt(values, stride, end)) {
            verdict = acceptance.judge(stride, values);
        } else {
            method.forgetRates();
            verdict = Verdict.DIVERGED;
        }
        return rescue.review(stride, verdict, method.result());
    }

    /** Makes the attempt's result the present state, after all that watch the steps have seen both. */
    private void take(Stride stride) {
        Vector result = method.result();
        rescue.accept(values, result);
        acceptance.accept(stride, values);
        regrowth.accept(values, result, method.error(), stability.rates(), stride);
        passage.accept(stability.rates(), stride);
        values.set(result);
        if (smoother.follow(values)) {
            chord.forgetFactors();
        }
    }

    private void arrive(double next, double goal, double stop) {
        time = Events.justAfter(next) >= stop ? stop : next;
        boolean atEvent = next == goal && goal < stop;
        if (atEvent) {
            method.forgetRates();
            stability.restart(time, values);
        }
    }

    /** The fastest rate at which the reactions alone would make a perturbation of the present state grow. */
    double growthRate() {
        return Arrays.stream(stability.rates().real()).max().orElseThrow();
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public double size() {
        return size.value();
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
