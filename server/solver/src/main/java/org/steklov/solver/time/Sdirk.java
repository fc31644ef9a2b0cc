package org.steklov.solver.time;

import java.util.Arrays;
import java.util.List;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.nonlinear.Chord;
import org.steklov.solver.nonlinear.Equations;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Stride;
import org.steklov.solver.vector.Formula;
import org.steklov.solver.vector.Vector;

/**
 * Hairer and Wanner's L-stable, singly diagonally implicit Runge-Kutta method of order 4, with its embedded method of
 * order 3 (Solving Ordinary Differential Equations II, table IV.6.5). All stages share one factorization, which is kept
 * for as long as the step size is.
 */
final class Sdirk {
    /** The tableau: its diagonal, the stages' times, the rest of its rows, and the weights of the two methods' difference. */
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

    /** The stage that lies in the middle of the step, and the one at its end, which is the result. */
    private static final int MIDDLE = 3;

    private static final int LAST = 4;

    /** The stages in the order of time. */
    private static final int[] IN_ORDER = {0, MIDDLE, 2, 1, LAST};

    /** The weights that give the rate at the start, to the order of the estimate. */
    private static final double[] AT_START = {11.0 / 3, 11.0 / 2, -125.0 / 18, 0, -11.0 / 9};

    /** Each stage's rate is first guessed from the earlier ones, by a polynomial through them. */
    private static final double[][] GUESSES = {{}, {1}, {0.4, 0.6}, {1.0 / 12, -1.0 / 8, 25.0 / 24}, {-0.5, 1.5, 0, 0}};

    /** The linear solver's check lets a species be some tens of times further off than this, which an estimate can still bear. */
    private static final double ESTIMATE_TOLERANCE = 5e-3;

    /** Lengths that agree to so many roundings of the time, and to this share, are the same and keep the factorization. */
    private static final int SAME_IN_ROUNDINGS = 4;

    private static final double SAME_IN_SHARE = 1e-9;

    private final Equations equations;
    private final DiscreteSystem system;
    private final LinearSolver solver;
    private final Chord chord;
    private final Safeguards safeguards;
    private final Vector[] rates = new Vector[NODES.length];

    /** What the earlier stages make of the present one; after the last, the error estimate. */
    private final Vector anchor;

    private final Vector stage;
    private final Vector middle;
    private final Vector defect;
    private double length;

    Sdirk(Equations equations, LinearSolver solver, Chord chord, Safeguards safeguards) {
        this.equations = equations;
        this.solver = solver;
        this.chord = chord;
        this.safeguards = safeguards;
        system = equations.system();
        Arrays.setAll(rates, i -> system.newVector());
        anchor = system.newVector();
        stage = system.newVector();
        middle = system.newVector();
        defect = system.newVector();
    }

    /** The shares of a step at which the equations are evaluated. */
    static double[] stageTimes() {
        return NODES.clone();
    }

    /** Tries a step from these values, and returns whether its stages converged. The equations see no time after {@code end}. */
    boolean attempt(Vector values, Stride stride, double end) {
        takeLength(stride);
        double shift = 1 / (DIAGONAL * length);
        for (int i = 0; i < NODES.length; i++) {
            // Stage i solves F(time, stage, rate) = 0, where rate = (stage - anchor) / (DIAGONAL * length).
            anchor.set(values);
            for (int j = 0; j < i; j++) {
                anchor.add(length * STAGES[i][j], rates[j]);
            }
            equations.set(Math.min(end, stride.at(NODES[i])), shift, anchor, null);
            guessStage(i, values, shift);
            if (i == 0) {
                chord.takeLoad();
            }
            if (!chord.solve(stage)) {
                return false;
            }
            rates[i].setSum(shift, stage, -shift, anchor);
            if (i == MIDDLE) {
                middle.set(stage);
            }
        }
        return true;
    }

    private void takeLength(Stride stride) {
        double rounding = Math.min(SAME_IN_ROUNDINGS * Math.ulp(stride.to()), SAME_IN_SHARE * length);
        if (Math.abs(stride.length() - length) > rounding) {
            length = stride.length();
        }
    }

    /** The first stage's rate is guessed to be the last of the step before. */
    private void guessStage(int i, Vector start, double shift) {
        stage.set(anchor);
        if (i == 0) {
            stage.add(1 / shift, rates[LAST]);
        }
        for (int j = 0; j < i; j++) {
            stage.add(GUESSES[i][j] / shift, rates[j]);
        }
        safeguards.restrainGuess(equations.time(), start, stage);
        system.impose(equations.time(), stage);
    }

    /**
     * Finds the {@link #error} of an attempt that has converged: the difference of the two methods, passed through the stage
     * matrix as Shampine suggests. Without that, stiff components that have long died away would count.
     */
    void estimateError() {
        // Moving the anchor by the difference leaves its product with the mass matrix as the residual.
        for (int i = 0; i < NODES.length; i++) {
            anchor.add(-length * ERROR[i], rates[i]);
        }
        equations.residual(stage, defect);
        filter(defect, anchor);
    }

    /** Solves with the stage matrix. */
    void filter(Vector residual, Vector result) {
        if (solver.isIterative()) {
            solver.solve(residual, result, ESTIMATE_TOLERANCE);
        } else {
            solver.approximate(residual, result, ESTIMATE_TOLERANCE);
        }
    }

    /** The difference of the two methods, before it passes through the stage matrix. */
    Formula unfilteredError() {
        double step = length;
        Formula rate = weighedRates(ERROR);
        return row -> step * rate.at(row);
    }

    /** The stages' rates in the order of time, which is not that of solving. */
    List<Vector> ratesInOrder() {
        return Arrays.stream(IN_ORDER).mapToObj(stage -> rates[stage]).toList();
    }

    /** What the stages make of the rate at the start of the step. */
    Formula rateAtStart() {
        return weighedRates(AT_START);
    }

    private Formula weighedRates(double[] weights) {
        Vector[] stages = rates;
        return row -> {
            double sum = 0;
            for (int i = 0; i < stages.length; i++) {
                sum += weights[i] * stages[i].at(row);
            }
            return sum;
        };
    }

    /** Keeps the last step's rates from guiding the next one. */
    void forgetRates() {
        rates[LAST].fill(0);
    }

    /** The state at the end of the last attempt, or the iterate at which it failed. */
    Vector result() {
        return stage;
    }

    /** The rates there. */
    Vector lastRates() {
        return rates[LAST];
    }

    Vector middle() {
        return middle;
    }

    /** What {@link #estimateError} has found, which {@link BlindSpots} may raise. It holds until the next attempt. */
    Vector error() {
        return anchor;
    }
}
