package org.steklov.solver.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.steklov.solver.krylov.Control;
import org.steklov.solver.work.Monitor;

/** The iterations that one linear solve may take, and their history. */
final class Budget {
    /** The rate of convergence is taken over so many iterations, since single ones vary too much. */
    private static final int WINDOW = 8;

    /** GMRES often stalls before it speeds up, so a forecast counts for no more than so many times what has been spent. */
    private static final int LONGEST_FORECAST = 2;

    private final Monitor monitor;
    private final double reference;
    private final List<Double> history = new ArrayList<>(List.of(1.0));
    private int left;
    private boolean abandoned;

    Budget(Monitor monitor, int iterations, double reference) {
        this.monitor = monitor;
        this.reference = reference;
        left = iterations;
    }

    /**
     * The control of one run of a Krylov method.
     *
     * @param tooMany says whether so many more iterations would cost more than another method
     */
    Control until(double target, DoublePredicate tooMany) {
        double start = history.get(history.size() - 1);
        DoubleArrayList residuals = new DoubleArrayList();
        return (residual, ownNorm) -> {
            left--;
            history.add(start * ownNorm);
            residuals.add(residual);
            monitor.linearIteration(residual / reference);
            if (!(residual > target)) {
                return false;
            }
            if (left <= 1) {
                abandoned = tooMany.test(Double.POSITIVE_INFINITY);
            } else if (residuals.size() > WINDOW) {
                abandoned = tooMany.test(forecast(residuals, target));
            }
            return left > 0 && !abandoned;
        };
    }

    /** How many more iterations the target is away. */
    private static double forecast(DoubleArrayList residuals, double target) {
        double rate = Math.log(residuals.getLast() / residuals.get(residuals.size() - 1 - WINDOW)) / WINDOW;
        double needed = rate < 0 ? Math.log(target / residuals.getLast()) / rate : Double.POSITIVE_INFINITY;
        return Math.min(needed, LONGEST_FORECAST * residuals.size());
    }

    /** Counts a solve that needed no iterating. */
    void countOne() {
        left--;
        monitor.linearIteration(0);
    }

    /** Starts afresh for another method. */
    Budget renewed(int iterations) {
        left = iterations;
        abandoned = false;
        history.subList(1, history.size()).clear();
        return this;
    }

    boolean isSpent() {
        return left <= 0;
    }

    /** Whether the last run ended because another method looked cheaper. */
    boolean wasAbandoned() {
        return abandoned;
    }

    /** The history so far, or if there were no iterations, the one step to this residual. */
    List<Double> history(double residual) {
        return history.size() > 1 ? List.copyOf(history) : List.of(1.0, residual);
    }
}
