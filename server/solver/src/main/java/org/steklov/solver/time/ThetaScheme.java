package org.steklov.solver.time;

import java.util.List;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.nonlinear.Chord;
import org.steklov.solver.nonlinear.Equations;
import org.steklov.solver.nonlinear.Newton;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;

/** Backward Euler or Crank-Nicolson at a fixed step. The latter averages the operator at both ends of the step. */
final class ThetaScheme implements Stepper {
    private final Equations equations;
    private final DiscreteSystem system;
    private final LinearSolver solver;
    private final SolverOptions options;
    private final Chord chord;
    private final boolean averaged;
    private final double size;
    private final double end;
    private final double[] values;
    private final double[] previous;
    private final double[] offset;
    private final double[] spare;
    private double time;
    private double previousTime;
    private Convergence convergence = new Convergence(0, List.of(1.0));

    ThetaScheme(
            Equations equations,
            LinearSolver solver,
            SolverOptions options,
            TimeSpan span,
            double time,
            double[] values) {
        this.equations = equations;
        this.solver = solver;
        this.options = options;
        this.time = time;
        this.values = values;
        system = equations.system();
        chord = new Chord(equations, solver, options.tolerance(), species -> 1);
        averaged = span.scheme() == TimeSpan.Scheme.CRANK_NICOLSON;
        size = span.step().orElseThrow();
        end = span.end();
        previousTime = time;
        previous = values.clone();
        offset = system.newVector();
        spare = system.newVector();
    }

    @Override
    public void step(double stop) {
        double next = (Math.rint(time / size) + 1) * size;
        next = next > end - 1e-9 * size ? end : next;
        double shift = (averaged ? 2 : 1) / (next - time);
        if (averaged) {
            equations.set(time, shift, null, null);
            if (!Double.isFinite(equations.residual(values, offset))) {
                throw system.notFinite(equations.at(values), "at t = " + Text.number(time));
            }
        }
        system.vectors().combine(2, values, -1, previous, spare);
        system.vectors().copy(values, previous);
        system.vectors().copy(spare, values);
        equations.set(next, shift, previous, averaged ? offset : null);
        system.impose(next, values);
        chord.takeLoad();
        convergence = chord.solve(values) ? chord.latest() : solveWithCare(next);
        previousTime = time;
        time = next;
    }

    private Convergence solveWithCare(double next) {
        system.vectors().copy(previous, values);
        system.impose(next, values);
        try {
            return new Newton(equations, solver, options).solve(values, false);
        } catch (SteklovException e) {
            if (e.kind() != SteklovException.Kind.NO_CONVERGENCE) {
                throw e;
            }
            throw new SteklovException(
                    e.kind(),
                    e.key(),
                    "the step from t = " + Text.number(time)
                            + " failed, so the solution may blow up there, or need a shorter time.step: "
                            + e.getMessage());
        }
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
        double share = Math.min(1, (at - previousTime) / (time - previousTime));
        system.vectors().combine(1 - share, previous, share, values, spare);
        return spare;
    }

    @Override
    public Convergence convergence() {
        return convergence;
    }
}
