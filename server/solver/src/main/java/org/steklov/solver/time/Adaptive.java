package org.steklov.solver.time;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.steklov.expr.Interval;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.forcing.Events;
import org.steklov.solver.forcing.Forcing;
import org.steklov.solver.forcing.RateLaws;
import org.steklov.solver.growth.Growth;
import org.steklov.solver.growth.Rates;
import org.steklov.solver.growth.Regrowth;
import org.steklov.solver.growth.SlowPassage;
import org.steklov.solver.growth.StabilityLimit;
import org.steklov.solver.host.Witness;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.nodal.NodalSystem;
import org.steklov.solver.nonlinear.Chord;
import org.steklov.solver.nonlinear.Consistency;
import org.steklov.solver.nonlinear.Equations;
import org.steklov.solver.nonlinear.Leap;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.safeguard.Smoother;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Stride;
import org.steklov.solver.vector.Vector;

/**
 * The adaptive scheme. One of the {@link Methods} attempts a step, {@link Acceptance} gives the verdict, {@link StepSize} chooses
 * the next length from it, and {@link Rescue} watches for trouble that no length will mend.
 */
final class Adaptive implements Stepper {
    /** The first step is at most this over the fastest reaction's rate, so that no transient is passed over unseen. */
    private static final double FIRST_FOLDS = 0.5;

    /** The stages are solved to this share of the time's tolerance, so that their errors do not show in the estimate. */
    private static final double OF_TIME_TOLERANCE = 1e-2;

    /** What has to be assembled over the cells costs an implicit step about so many times: in residuals, in Jacobians, and in their factors, which it makes stale. */
    private static final double VISITS_OF_CELLS = 40;

    private final DiscreteSystem system;
    private final Safeguards safeguards;
    private final Smoother smoother;
    private final Consistency consistency;
    private final Leap leap;
    private final Forcing forcing;
    private final UpwindingGuard guard;
    private final Methods methods;
    private final StabilityLimit stability;
    private final ErrorNorm norm;
    private final Acceptance acceptance;
    private final StepSize size;
    private final Rescue rescue;
    private final Regrowth regrowth;
    private final SlowPassage passage;
    private final double end;
    private final boolean readsHeldRates;
    private final Vector values;
    private double time;

    /** The frame or event that the steps are making for, and how far off it was at first. */
    private double goal = Double.NaN;

    private double way;

    /** {@code nodal} gives the present equations, if explicit steps may take them. */
    Adaptive(
            Equations equations,
            Supplier<Optional<NodalSystem>> nodal,
            Implicit implicit,
            SolverOptions options,
            TimeSpan span,
            Safeguards safeguards,
            Forcing forcing,
            Position start) {
        this.forcing = forcing;
        this.safeguards = safeguards;
        double tolerance = options.tolerance();
        system = equations.system();
        smoother = safeguards.smoother();
        end = span.end();
        time = start.time();
        values = start.values();

        readsHeldRates = system.model()
                .ratesRead(species -> true)
                .anyMatch(rate -> system.model().dirichlet().stream().anyMatch(held -> held.species() == rate.index()));
        BitSet multiplying = safeguards.signs().multiplying();
        RateLaws laws = new RateLaws(system, safeguards, end);
        boolean jumps = smoother.hasSwitches() || forcing.hasMovingJump() || laws.kind() == RateLaws.Kind.FRONTS;
        norm = new ErrorNorm(
                span,
                tolerance,
                values,
                multiplying,
                system.model().algebraic(),
                jumps,
                laws.kind(),
                new Tails(system));

        Supplier<ImplicitMethod> newImplicit = () -> {
            LinearSolver solver = implicit.solver().get();
            double stageTolerance = Math.min(tolerance, OF_TIME_TOLERANCE * span.tolerance());
            Chord chord = new Chord(equations, solver, safeguards, stageTolerance, norm::yardstick);
            return new ImplicitMethod(
                    equations, chord, new Sdirk(equations, solver, chord, safeguards), !laws.arePlain(), end);
        };
        consistency = new Consistency(system, implicit.solver(), options, end);
        leap = new Leap(system, implicit.solver(), options, safeguards, span);
        guard = new UpwindingGuard(safeguards, forcing);
        methods = new Methods(
                () -> nodal.get().filter(guard::allows),
                found -> new ExplicitMethod(system, found, safeguards.signs().nonNegative(), end),
                newImplicit,
                implicit.stepCost()
                        + VISITS_OF_CELLS
                                * nodal.get().map(NodalSystem::remainderCost).orElse(0.0));

        Growth growth = new Growth(system, safeguards);
        stability = new StabilityLimit(growth, end, time, values);
        acceptance = new Acceptance(forcing, norm, laws, stability, smoother, span);
        size = new StepSize(time > 0 ? start.size() : firstSize(start, growth, end));
        rescue = new Rescue(equations, methods, smoother, time, end);

        regrowth = new Regrowth(system, multiplying, span.tolerance());
        passage = new SlowPassage(system, span.tolerance());
    }

    private static double firstSize(Position start, Growth growth, double end) {
        double fold = FIRST_FOLDS / growth.stiffness(Events.justAfter(0), start.values());
        return Math.max(Rescue.SHORTEST_FIRST * end, Math.min(start.size(), fold));
    }

    @Override
    public void step(double stop) {
        boolean mayHaveJumped = !(time < goal);
        aimAt(forcing.nextEvent(time, stop));
        // A boundary value may have jumped at an event. If a dt reads that jump, it belongs to the step.
        if (!readsHeldRates) {
            system.impose(Math.min(Events.justAfter(time), Math.min(goal, end)), values);
        }
        if (mayHaveJumped) {
            leap.takeIfNeeded(Math.min(Events.justAfter(time), end), values);
        }
        guard.watch(stability);
        methods.beginStep(time, values);
        while (true) {
            Stride stride = nextStride();
            StepMethod method = methods.current();
            Verdict verdict = attempt(method, stride);
            if (verdict.isAccepted()) {
                take(method, stride);
                size.accept(method.control(), stride.length(), verdict.error(), longestFor(method));
                arrive(stride.to(), stop);
                return;
            }
            size.reject(method.control(), stride.length(), verdict);
            if (mayHaveJumped && consistency.isNeeded()) {
                // What has no storage jumps with the forcing, however short the step.
                consistency.restore(Math.min(Events.justAfter(time), end), values, safeguards);
            }
            mayHaveJumped = false;
        }
    }

    private void aimAt(double next) {
        if (next != goal) {
            goal = next;
            way = goal - time;
        }
    }

    private Stride nextStride() {
        Interval lengths = new Interval(rescue.shortest(time), Math.min(way, stability.longest()));
        methods.choose(size, new Choice.Outlook(lengths, way, end - time, time == 0));
        size.keepWithin(longestFor(methods.current()));
        if (rescue.isTooShort(size.value(), time)) {
            if (rescue.isRunaway(size.value(), time)) {
                return Stride.instant(time, size.value());
            }
            if (!rescue.isExplosive(time) && leap.force(time, values)) {
                methods.forgetFactors();
                methods.current().forgetRates();
                size.restartAt(Math.max(leap.length(), 2 * rescue.shortest(time)));
            } else {
                size.restartAt(rescue.beginAgain(size.value(), time, values));
            }
        }
        return size.toward(time, goal);
    }

    private double longestFor(StepMethod method) {
        return method.shareOfLimit() * stability.longest();
    }

    private Verdict attempt(StepMethod method, Stride stride) {
        if (!acceptance.seesForcing(stride, values)) {
            return Verdict.BLIND;
        }
        Verdict verdict;
        if (method.attempt(values, stride)) {
            verdict = acceptance.judge(method, stride, values);
        } else {
            method.forgetRates();
            verdict = Verdict.DIVERGED;
        }
        methods.note(stride, verdict);
        return rescue.review(stride, verdict, method.result());
    }

    /** Makes the attempt's result the present state, after all that watch the steps have seen both. */
    private void take(StepMethod method, Stride stride) {
        Vector result = method.result();
        rescue.accept(norm.rise());
        acceptance.accept(method, stride, values);
        regrowth.accept(values, result, norm.startSizes(), norm.peaks(), method.error(), stability.rates(), stride);
        passage.accept(stability.rates(), stride);
        values.set(result);
        method.accept();
        if (smoother.follow(values)) {
            methods.forgetFactors();
        }
    }

    private void arrive(double next, double stop) {
        time = Events.justAfter(next) >= stop ? stop : next;
        boolean atEvent = next == goal && goal < stop;
        if (atEvent) {
            methods.current().forgetRates();
            stability.restart(time, values);
        }
    }

    /** The fastest rate at which the reactions alone would make a perturbation of the present state grow. */
    double growthRate() {
        return Rates.greatest(stability.rates(), Rates::fastest);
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
    public double[] sizes() {
        return norm.startSizes();
    }

    @Override
    public Vector valuesAt(double at) {
        return values;
    }

    @Override
    public Vector rates() {
        return methods.current().rates();
    }

    @Override
    public List<Witness> witnesses() {
        return List.of(norm, guard, regrowth, passage);
    }

    @Override
    public Convergence convergence() {
        return methods.current().convergence();
    }

    @Override
    public double[] grossSizes() {
        return methods.current().grossSizes(values);
    }
}
