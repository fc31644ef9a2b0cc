package org.steklov.solver.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.steklov.solver.krylov.Control;
import org.steklov.solver.work.Monitor;

/** The iterations that one linear solve may take, and their history. */
final class Budget {
    private static final int WINDOW = 8;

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
        List<Double> residuals = new ArrayList<>();
        return (residual, ownNorm) -> {
            left--;
            history.add(start * ownNorm);
            residuals.add(residual);
            monitor.linearIteration(residual / reference);
            if (!(residual > target)) {
                return false;
            }
            if (residuals.size() > WINDOW || left <= 1) {
                double rate = Math.log(residual / residuals.get(Math.max(0, residuals.size() - 1 - WINDOW))) / WINDOW;
                double needed = rate < 0 ? Math.log(target / residual) / rate : Double.POSITIVE_INFINITY;
                // GMRES often stalls before it speeds up, so a forecast counts for no more than twice what has been
                // spent.
                abandoned = tooMany.test(left <= 1 ? Double.POSITIVE_INFINITY : Math.min(needed, 2 * residuals.size()));
            }
            return left > 0 && !abandoned;
        };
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
