package org.steklov.solver.time;

import java.util.Arrays;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.nonlinear.Chord;
import org.steklov.solver.nonlinear.Equations;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.work.Vectors;

/**
 * Hairer and Wanner's L-stable, singly diagonally implicit Runge-Kutta method of order 4, with its embedded method of
 * order 3 (Solving Ordinary Differential Equations II, table IV.6.5). All stages share one factorization, which is kept
 * for as long as the step size is.
 */
final class Sdirk implements Stepper {
    private static final double DIAGONAL = 0.25;
    private static final double[] NODES = {0.25, 0.75, 0.55, 0.5, 1};
    private static final double[][] STAGES = {
        {},
        {0.5},
        {17.0 / 50, -1.0 / 25},
        {371.0 / 1360, -137.0 / 2720, 15.0 / 544},
        {25.0 / 24, -49.0 / 48, 125.0 / 16, -85.0 / 12}
    };
    private static final double[] ERROR = {-3.0 / 16, -27.0 / 32, 25.0 / 32, 0, 0.25};
    /** Each stage's rate is first guessed from the earlier ones, by a polynomial through them. */
    private static final double[][] GUESSES = {{}, {1}, {0.4, 0.6}, {1.0 / 12, -1.0 / 8, 25.0 / 24}, {-0.5, 1.5, 0, 0}};

    private static final double SHORTEST = 1e-12;

    private final Equations equations;
    private final DiscreteSystem system;
    private final LinearSolver solver;
    private final Vectors vectors;
    private final Chord chord;
    private final Landmarks landmarks;
    private final ErrorNorm norm;
    private final double end;
    private final double[] values;
    private final double[][] rates = new double[NODES.length][];
    private final double[] anchor;
    private final double[] stage;
    private final double[] error;
    private double time;
    private double size;
    private double lastLength;

    Sdirk(
            Equations equations,
            LinearSolver solver,
            double tolerance,
            TimeSpan span,
            Landmarks landmarks,
            Position start) {
        this.equations = equations;
        this.solver = solver;
        this.landmarks = landmarks;
        system = equations.system();
        vectors = system.vectors();

        end = span.end();
        time = start.time();
        size = start.size();
        values = start.values();
        norm = new ErrorNorm(system.domain().species(), span, tolerance, values);
        chord = new Chord(equations, solver, Math.min(tolerance, 1e-2 * span.tolerance()), norm::leeway);
        Arrays.setAll(rates, i -> system.newVector());
        anchor = system.newVector();
        stage = system.newVector();
        error = system.newVector();
    }

    @Override
    public void step(double stop) {
        double gap = SHORTEST * end;
        double landmark = landmarks.after(time + gap);
        double goal = landmark < stop + gap ? landmark : stop;
        // A boundary value may have jumped at a landmark.
        system.impose(Math.min(time + gap, goal), values);
        for (boolean retried = false; ; retried = true) {
            // Equal steps to the goal share their factorization.
            double steps = Math.ceil((goal - time) / size - 1e-6);
            double next = steps <= 1 ? goal : time + (goal - time) / steps;
            double length = next - time;
            double estimate = attempt(next);
            double factor = 0.9 * Math.pow(estimate, -0.25);
            if (estimate <= 1) {
                vectors.copy(stage, values);
                norm.accept(values, time, next);
                time = next == goal && goal > stop - gap ? stop : next;
                boolean cutShort = length < 0.5 * size;
                if (factor > 1.4 && !retried) {
                    size = Math.max(size, length * Math.min(factor, 5));
                } else if (!cutShort) {
                    size = factor < 0.95 ? length * factor * 0.9 : Math.max(length, Math.min(size, length * factor));
                }
                return;
            }
            size = length * (Double.isFinite(estimate) ? Math.max(0.1, 0.9 * factor) : 0.25);
            if (size < SHORTEST * time || size < SHORTEST * gap) {
                throw failure();
            }
        }
    }

    /** Leaves the state at the step's end in {@link #stage}, and returns its error over the tolerance. */
    private double attempt(double next) {
        double length = next - time;
        // A length that differs only by rounding keeps the factorization.
        lastLength = Math.abs(length - lastLength) <= 4 * Math.ulp(next) ? lastLength : length;
        double shift = 1 / (DIAGONAL * lastLength);
        for (int i = 0; i < NODES.length; i++) {
            vectors.copy(values, anchor);
            for (int j = 0; j < i; j++) {
                vectors.add(lastLength * STAGES[i][j], rates[j], anchor);
            }
            vectors.copy(anchor, stage);
            for (int j = 0; j < Math.max(1, i); j++) {
                vectors.add(i == 0 ? 1 / shift : GUESSES[i][j] / shift, rates[i == 0 ? NODES.length - 1 : j], stage);
            }
            equations.set(i == NODES.length - 1 ? next : time + NODES[i] * length, shift, anchor, null);
            system.impose(equations.time(), stage);
            if (i == 0) {
                chord.takeLoad();
            }
            if (!chord.solve(stage)) {
                Arrays.fill(rates[NODES.length - 1], 0);
                return Double.POSITIVE_INFINITY;
            }
            vectors.combine(shift, stage, -shift, anchor, rates[i]);
        }
        return estimate();
    }

    /**
     * The difference of the two methods, passed through the stage matrix as Shampine suggests: without that, stiff
     * components that have long died away would count. Moving the anchor by it gives its product with the mass matrix.
     */
    private double estimate() {
        for (int i = 0; i < NODES.length; i++) {
            vectors.add(-lastLength * ERROR[i], rates[i], anchor);
        }

        equations.residual(stage, error);
        solver.approximate(error, anchor, 1e-2);
        return norm.of(anchor, values, stage, time, time + lastLength);
    }

    private SteklovException failure() {
        equations.set(Math.min(time + SHORTEST * end, end), 1 / end, null, null);
        if (!Double.isFinite(equations.residual(values, error))) {
            return system.notFinite(equations.at(values), "at t = " + Text.number(time));
        }
        return SteklovException.noConvergence(
                "did not converge at t = " + Text.number(time) + ": the step size fell to " + Text.number(size, 2)
                        + ", so the solution blows up there or leaves an expression's domain. Its largest value is "
                        + Text.number(Vectors.largest(values, 1)[0], 3) + ", and the last residual "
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
