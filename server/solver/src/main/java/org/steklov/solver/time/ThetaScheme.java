package org.steklov.solver.time;

import java.util.List;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.forcing.Forcing;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.nonlinear.Chord;
import org.steklov.solver.nonlinear.Consistency;
import org.steklov.solver.nonlinear.Equations;
import org.steklov.solver.nonlinear.Leap;
import org.steklov.solver.nonlinear.RootFinder;
import org.steklov.solver.nonlinear.Totals;
import org.steklov.solver.nonlinear.Yardstick;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Stride;
import org.steklov.solver.vector.Vector;

/** Backward Euler or Crank-Nicolson at a fixed step. The latter averages the operator at both ends of the step. */
final class ThetaScheme implements Stepper {
    /** An undershoot below this share of its species is no sign of a wrong root. */
    private static final double SLIGHT = 1e-6;

    /** A step that fails after the values have grown by this factor in the one before may be meeting a blow-up. */
    private static final double RISING = 1.05;

    /** An undershoot may be this many times the deepest that could not be avoided, before it casts doubt on a root. */
    private static final double DEEPER = 2;

    /** An end that is this share of a step beyond a whole number of them takes no further step. */
    private static final double OVERRUN = 1e-9;

    private final Equations equations;
    private final DiscreteSystem system;
    private final LinearSolver solver;
    private final SolverOptions options;
    private final Safeguards safeguards;
    private final StepWarnings warnings;
    private final Chord chord;
    private final Consistency consistency;
    private final boolean averaged;
    private final double size;
    private final double end;
    private final Vector values;
    private final Vector previous;
    private final Vector offset;
    private final Vector spare;
    private double time;
    private double previousTime;

    /** The deepest undershoot that no other root could avoid. */
    private double undershoot;

    private Convergence convergence = new Convergence(0, List.of(1.0));

    ThetaScheme(
            Equations equations,
            LinearSolver solver,
            SolverOptions options,
            TimeSpan span,
            Safeguards safeguards,
            Forcing forcing,
            Position start) {
        this.equations = equations;
        this.solver = solver;
        this.options = options;
        this.safeguards = safeguards;

        time = start.time();
        values = start.values();
        system = equations.system();
        chord = new Chord(equations, solver, safeguards, options.tolerance(), Yardstick.OWN_SIZE);
        consistency = new Consistency(system, () -> solver, options, span.end());
        warnings = new StepWarnings(system, safeguards, forcing, span);
        averaged = span.scheme() == TimeSpan.Scheme.CRANK_NICOLSON;
        if (averaged) {
            consistency.refuseRatesInSolvedRows();
            new Leap(system, () -> solver, options, safeguards, span).takeIfNeeded(time, values);
        }
        size = span.step().orElseThrow();
        end = span.end();
        previousTime = time;
        previous = values.copy();
        offset = system.newVector();
        spare = system.newVector();
    }

    @Override
    public void step(double stop) {
        Stride stride = nextStride();

        warnings.before(stride, values);
        boolean rising = values.maxNorm() > RISING * previous.maxNorm();
        pose(stride);
        chord.takeLoad();
        boolean solved = chord.solve(values) && isPlausible();
        convergence = solved ? chord.latest() : solveWithCare(stride.to(), rising);
        warnings.after(stride, previous, values);
        previousTime = time;
        time = stride.to();
        if (safeguards.smoother().follow(values)) {
            chord.forgetFactors();
        }
    }

    private Stride nextStride() {
        double next = (Math.rint(time / size) + 1) * size;
        return Stride.between(time, next > end - OVERRUN * size ? end : next);
    }

    /** Sets the step's equations, moves the values to {@code previous}, and extrapolates them as a guess. */
    private void pose(Stride stride) {
        double shift = (averaged ? 2 : 1) / stride.length();
        if (averaged) {
            equations.set(time, shift, null, null);
            if (!Double.isFinite(equations.residual(values, offset))) {
                throw system.notFinite(equations.at(values), "at t = " + Text.number(time));
            }
        }
        spare.setSum(2, values, -1, previous);
        previous.set(values);
        values.set(spare);
        safeguards.restrainGuess(stride.to(), previous, values);
        system.impose(stride.to(), values);
        if (averaged && system.capacities().areVarying()) {
            averageStorage(stride);
        }
        if (averaged && consistency.isNeeded()) {
            consistency.clear(offset);
        }
        equations.set(stride.to(), shift, previous, averaged ? offset : null);
    }

    /** The step's equations take the storage at its end. By the guess, this makes it the mean of both ends. */
    private void averageStorage(Stride stride) {
        spare.setSum(1 / stride.length(), values, -1 / stride.length(), previous);
        offset.add(1, system.stored(stride.from(), previous, spare));
        offset.add(-1, system.stored(stride.to(), values, spare));
        system.constraints().clear(offset);
    }

    /** Whether the values are the physical root, as far as their sign shows. */
    private boolean isPlausible() {
        return system.weak().isLinear() || safeguards.positivity().undershoot(values, previous) <= expectedUndershoot();
    }

    private double expectedUndershoot() {
        return Math.max(SLIGHT, DEEPER * undershoot);
    }

    /** A fixed step cannot be shortened, so it starts again from the last state with every means of finding a root. */
    private Convergence solveWithCare(double next, boolean rising) {
        safeguards.smoother().guess(values);
        values.set(previous);
        system.impose(next, values);
        chord.forgetFactors();
        try {
            Convergence found = new RootFinder(equations, solver, options, safeguards, Totals.none(system))
                    .step(values, expectedUndershoot());
            undershoot = Math.max(undershoot, safeguards.positivity().undershoot(values, previous));
            return found;
        } catch (SteklovException e) {
            if (e.kind() != SteklovException.Kind.NO_CONVERGENCE) {
                throw e;
            }
            throw new SteklovException(
                    e.kind(),
                    e.key(),
                    "the step from t = " + Text.number(time) + " of " + Text.number(end) + " failed; "
                            + (rising
                                    ? "the values were rising fast, and the adaptive scheme would show whether they stay bounded"
                                    : "try a shorter time.step, or the adaptive scheme")
                            + ": " + e.getMessage());
        }
    }

    @Override
    public double[] grossSizes() {
        return system.grossSizes(values);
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
        double share = Math.min(1, (at - previousTime) / (time - previousTime));
        spare.setSum(1 - share, previous, share, values);
        return spare;
    }

    @Override
    public Vector rates() {
        Vector rates = system.newVector();
        rates.setSum(1 / (time - previousTime), values, -1 / (time - previousTime), previous);
        return rates;
    }

    @Override
    public Convergence convergence() {
        return convergence;
    }
}
