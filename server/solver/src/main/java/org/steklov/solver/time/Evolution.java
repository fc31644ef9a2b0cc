package org.steklov.solver.time;

import org.steklov.Limit;
import org.steklov.Text;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.Checkpoint;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.NodalValues;
import org.steklov.solver.nonlinear.Equations;
import org.steklov.solver.nonlinear.Newton;
import org.steklov.solver.subdomain.Domain;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;

/** Follows a problem through time, and reports its frames. */
public final class Evolution {
    /** This shift, over the end time, keeps the Jacobian regular, and so keeps a conserved total on the way to the steady state. */
    private static final double STEADY_SHIFT = 1e-6;

    /** Receives a frame; the array is reused. */
    @FunctionalInterface
    public interface Frames {
        void accept(int index, double time, double[] values);
    }

    /** The state at the end. */
    public record Outcome(double[] values, long steps, Convergence convergence) {}

    private final DiscreteSystem system;
    private final Equations equations;
    private final LinearSolver solver;
    private final SolverOptions options;
    private final TimeSpan span;
    private long steps;
    private int nextFrame;

    public Evolution(DiscreteSystem system, LinearSolver solver, SolverOptions options, TimeSpan span) {
        this.system = system;
        this.solver = solver;
        this.options = options;
        this.span = span;
        equations = new Equations(system);
    }

    public Outcome run(Frames frames, Checkpoint.Store store) {
        Position start = store.latest().map(this::resume).orElseGet(() -> begin(frames));
        Stepper stepper = stepper(start);
        while (stepper.time() < span.end()) {
            stepper.step(frameTime(nextFrame));
            Limit.TIME_STEPS.check("time", (double) ++steps);
            system.warnOfLatestState();
            system.monitor().timeStep(start.time(), stepper.time(), span.end(), stepper.size());
            for (; nextFrame <= span.frames() && frameTime(nextFrame) <= stepper.time() * (1 + 1e-14); nextFrame++) {
                frames.accept(nextFrame, frameTime(nextFrame), stepper.valuesAt(frameTime(nextFrame)));
            }
            if (stepper.time() < span.end()) {
                store.offer(() -> checkpoint(stepper));
            }
        }
        if (!span.thenSteady()) {
            return new Outcome(stepper.values(), steps, stepper.convergence());
        }
        equations.set(span.end(), STEADY_SHIFT / span.end(), null, null);
        return new Outcome(
                stepper.values(), steps, new Newton(equations, solver, options).solve(stepper.values(), true));
    }

    private double frameTime(int frame) {
        return frame >= span.frames() ? span.end() : span.end() * frame / span.frames();
    }

    private Position begin(Frames frames) {
        double[] values = NodalValues.initial(
                system.model(),
                system.constraints().supports(),
                system.domain().work().cancellation());
        frames.accept(nextFrame++, 0, values);
        return new Position(0, span.step().orElse(1e-4 * span.end()), values);
    }

    private Position resume(Checkpoint checkpoint) {
        steps = checkpoint.steps();
        nextFrame = checkpoint.nextFrame();
        system.monitor().resume(checkpoint.linearIterations(), checkpoint.nonlinearIterations());
        system.monitor()
                .warn("went on from a checkpoint at t = " + Text.number(checkpoint.time())
                        + "; the seconds count from there");
        return new Position(
                checkpoint.time(),
                checkpoint.stepSize(),
                system.domain().decomposition().whole(checkpoint.fields()));
    }

    private Checkpoint checkpoint(Stepper stepper) {
        Domain domain = system.domain();
        return new Checkpoint(
                stepper.time(),
                stepper.size(),
                steps,
                nextFrame,
                system.monitor().linearIterations(),
                system.monitor().nonlinearIterations(),
                domain.decomposition().fields(stepper.values(), domain.species(), domain.work()));
    }

    private Stepper stepper(Position start) {
        Landmarks landmarks = new Landmarks(
                system.model().entries().stream().map(Entry::value).toList(),
                span.end(),
                system.domain().work().cancellation());
        if (span.scheme() == TimeSpan.Scheme.ADAPTIVE) {
            return new Sdirk(equations, solver, options.tolerance(), span, landmarks, start);
        }
        landmarks
                .skippedBy(span.step().orElseThrow())
                .ifPresent(
                        time -> system.monitor()
                                .warn(
                                        "a pulse near t = " + Text.number(time)
                                                + " is shorter than time.step and may be missed; use a shorter step, or the adaptive scheme"));
        return new ThetaScheme(equations, solver, options, span, start.time(), start.values());
    }
}
