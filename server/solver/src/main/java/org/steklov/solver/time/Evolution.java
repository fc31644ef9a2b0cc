package org.steklov.solver.time;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.Limit;
import org.steklov.Text;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.forcing.Forcing;
import org.steklov.solver.growth.HastyFronts;
import org.steklov.solver.growth.Smearing;
import org.steklov.solver.host.Checkpoint;
import org.steklov.solver.host.Notes;
import org.steklov.solver.host.Witness;
import org.steklov.solver.nodal.Lumping;
import org.steklov.solver.nodal.NodalSystem;
import org.steklov.solver.nonlinear.Consistency;
import org.steklov.solver.nonlinear.Equations;
import org.steklov.solver.nonlinear.SteadyState;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.safeguard.Smoother;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** Follows a problem through time, and reports its frames. */
public final class Evolution {
    /** A node rests on a switch, and does not merely cross it, if it stays for this share of the span. */
    private static final double RESTING = 0.01;

    /** Unless the user gives one, the first step is this share of the span. The estimate soon corrects it. */
    private static final double FIRST_STEP = 1e-4;

    /** A frame that is no more than this share beyond the time reached lies there but for rounding. */
    private static final double ROUNDING = 1e-14;

    private static final String RESUMED = "went on from a checkpoint at t = ";

    /** Receives a frame, whose state is made on demand. Its vectors are reused. */
    @FunctionalInterface
    public interface Frames {
        void accept(int index, Supplier<State> state);
    }

    /**
     * The state at the end.
     *
     * @param peaks the largest magnitude that each species has had
     * @param grossSizes as {@link DiscreteSystem#grossSizes}, which needs a Jacobian that explicit steps do not leave
     * @param smearing for each species, as {@link Smearing#errors}
     */
    public record Outcome(
            State last,
            long steps,
            Convergence convergence,
            double[] peaks,
            Supplier<double[]> grossSizes,
            double[] smearing) {}

    private final DiscreteSystem system;
    private final Equations equations;
    private final Lumping lumping;
    private final Implicit implicit;
    private final SolverOptions options;
    private final TimeSpan span;

    /** Whether any species has a storage of its own to be followed and checked. */
    private final boolean stores;

    private long steps;
    private int nextFrame;

    public Evolution(
            DiscreteSystem system, Implicit implicit, Lumping.Room room, SolverOptions options, TimeSpan span) {
        this.system = system;
        this.options = options;
        this.span = span;
        stores = !IntStream.range(0, system.domain().species()).allMatch(system.model()::hasUnitStorage);
        // Fixed steps keep to the cells' equations, and so must a run whose last state is to lie near their steady one.
        boolean mayInterpolate = span.scheme() == TimeSpan.Scheme.ADAPTIVE && !span.thenSteady();
        lumping = new Lumping(system, room, mayInterpolate, span.tolerance());
        equations = new Equations(system, lumping);
        this.implicit = implicit.announcing(lumping::makeWayForFactors);
    }

    public Outcome run(Frames frames, Checkpoint.Store store) {
        Optional<Checkpoint> resumed = store.latest();
        Notes past = resumed.map(Checkpoint::notes).orElseGet(Notes::new);
        Position start = resumed.map(this::resume).orElseGet(() -> begin(frames));
        Safeguards safeguards = Safeguards.install(system, system.initialValues(), Optional.of(span));
        // The stepper is built on the equations as they are smoothed.
        safeguards.smoother().recall(past);
        safeguards.smoother().follow(start.values());
        Stepper stepper = stepper(start, safeguards);
        Peaks peaks = new Peaks(start.values());
        HastyFronts fronts = new HastyFronts(system, safeguards, start.time(), span.end());
        Smearing smearing = new Smearing(system, start.time(), span.end());
        List<Witness> witnesses = Stream.concat(Stream.of(peaks, fronts, smearing), stepper.witnesses().stream())
                .toList();
        witnesses.forEach(witness -> witness.recall(past));
        while (stepper.time() < span.end()) {
            stepper.step(span.timeOf(nextFrame));
            Limit.TIME_STEPS.check("time", (double) ++steps);
            inspect(stepper, safeguards, peaks);
            fronts.accept(stepper.time(), stepper.values(), stepper.sizes());
            smearing.accept(stepper.time(), stepper.values());
            system.monitor().timeStep(start.time(), stepper.time(), span.end(), stepper.size());
            reportFrames(stepper, frames);
            if (stepper.time() < span.end()) {
                store.offer(() -> checkpoint(stepper, safeguards.smoother(), witnesses));
            }
        }
        Vector values = stepper.values();
        Convergence convergence =
                span.thenSteady() ? settle(stepper, safeguards, peaks.values()) : stepper.convergence();
        safeguards.positivity().warnOfUndershoots(values, peaks.values(), undershootAdvice());
        if (span.thenSteady()) {
            return new Outcome(
                    State.steady(span.end(), values),
                    steps,
                    convergence,
                    peaks.values(),
                    () -> system.grossSizes(values),
                    Smearing.ofSteadyState(system, span.end(), values));
        }
        return new Outcome(
                new State(span.end(), values, stepper.rates(), 0),
                steps,
                convergence,
                peaks.values(),
                stepper::grossSizes,
                smearing.errors());
    }

    /** Those that the last step has reached. */
    private void reportFrames(Stepper stepper, Frames frames) {
        while (nextFrame <= span.frames() && span.timeOf(nextFrame) <= stepper.time() * (1 + ROUNDING)) {
            double time = span.timeOf(nextFrame);
            frames.accept(nextFrame++, () -> new State(time, stepper.valuesAt(time), stepper.rates(), 0));
        }
    }

    private Convergence settle(Stepper stepper, Safeguards safeguards, double[] peaks) {
        Settling settling = new Settling(
                system, new SteadyState(system, implicit.solver().get(), options), safeguards, span.end(), peaks);
        Convergence convergence = settling.solve(
                stepper.values(),
                values -> new Adaptive(
                        equations,
                        Optional::empty,
                        implicit,
                        options,
                        span,
                        safeguards,
                        forcing(safeguards, values),
                        new Position(span.end(), stepper.size(), values)));
        steps += settling.steps();
        system.level(stepper.values());
        system.warnOfLatestState();
        return convergence;
    }

    private Forcing forcing(Safeguards safeguards, Vector values) {
        return new Forcing(
                safeguards.sharp(),
                system.weak().coupling(),
                system.constraints().supports(),
                span,
                values,
                system.domain().work().cancellation());
    }

    /** Checks the state after a step, and raises the species' peaks to it. */
    private void inspect(Stepper stepper, Safeguards safeguards, Peaks peaks) {
        system.level(stepper.values());
        if (stores) {
            system.capacities().moveTo(stepper.time(), stepper.values());
        }
        peaks.raiseTo(stepper.sizes());
        system.warnOfLatestState();
        safeguards
                .smoother()
                .requireDefined(stepper.time(), stepper.values(), () -> "at t = " + Text.number(stepper.time()));
        safeguards.smoother().warnOfSwitches(stepper.time(), stepper.values(), RESTING * span.end());
        // A linear problem forgets an undershoot, but a reaction turns it into wrong products.
        if (span.scheme() == TimeSpan.Scheme.CRANK_NICOLSON && !system.weak().isLinear()) {
            safeguards.positivity().warnOfUndershoots(stepper.values(), peaks.values(), undershootAdvice());
        }
    }

    private String undershootAdvice() {
        if (span.scheme() == TimeSpan.Scheme.CRANK_NICOLSON) {
            return "time.step is too long for crank-nicolson, or the mesh too coarse; try the adaptive scheme";
        }
        return (span.scheme() == TimeSpan.Scheme.EULER
                        ? "time.step is too long, or the mesh too coarse there"
                        : "the mesh is too coarse there")
                + (system.weak().isLumped() ? "" : "; order 1 with solver.mass = \"lumped\" keeps the sign");
    }

    private Position begin(Frames frames) {
        Vector values = system.initialValues();
        system.holdAlgebraicLevels(0, values);
        new Consistency(system, implicit.solver(), options, span.end()).begin(values, span);
        frames.accept(nextFrame++, () -> State.steady(0, values));
        return new Position(0, span.step().orElse(FIRST_STEP * span.end()), values);
    }

    private Position resume(Checkpoint checkpoint) {
        steps = checkpoint.steps();
        nextFrame = checkpoint.nextFrame();
        system.monitor()
                .resume(checkpoint.linearIterations(), checkpoint.nonlinearIterations(), checkpoint.evaluations());
        checkpoint.warnings().stream()
                .filter(warning -> !warning.startsWith(RESUMED))
                .forEach(system.monitor()::warn);
        system.monitor().passOver(checkpoint.topics());
        system.monitor().warn(RESUMED + Text.number(checkpoint.time()));
        Vector values = system.domain().fromMesh(checkpoint.fields());
        system.holdAlgebraicLevels(checkpoint.time(), values);
        if (stores) {
            system.capacities().moveTo(checkpoint.time(), values);
        }
        return new Position(checkpoint.time(), checkpoint.stepSize(), values);
    }

    private Checkpoint checkpoint(Stepper stepper, Smoother smoother, List<Witness> others) {
        Notes notes = new Notes();
        smoother.note(notes);
        others.forEach(witness -> witness.note(notes));
        return new Checkpoint(
                stepper.time(),
                stepper.size(),
                steps,
                nextFrame,
                system.monitor().linearIterations(),
                system.monitor().nonlinearIterations(),
                system.monitor().evaluations(),
                system.monitor().warnings(),
                system.monitor().topics(),
                system.domain().onMesh(stepper.values()),
                notes);
    }

    private Stepper stepper(Position start, Safeguards safeguards) {
        Forcing forcing = forcing(safeguards, start.values());
        return switch (span.scheme()) {
            case ADAPTIVE ->
                new Adaptive(
                        equations, forExplicitSteps(safeguards), implicit, options, span, safeguards, forcing, start);
            case EULER, CRANK_NICOLSON ->
                new ThetaScheme(equations, implicit.solver().get(), options, span, safeguards, forcing, start);
        };
    }

    /** A solution may slide along a switch, which only implicit steps can follow. To name a preconditioner is to ask for those. */
    private Supplier<Optional<NodalSystem>> forExplicitSteps(Safeguards safeguards) {
        boolean allowed =
                !safeguards.smoother().hasSwitches() && options.preconditioner() == SolverOptions.Preconditioning.AUTO;
        return allowed ? lumping::nodal : Optional::empty;
    }
}
