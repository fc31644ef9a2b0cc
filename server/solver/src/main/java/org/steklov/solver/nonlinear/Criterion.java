package org.steklov.solver.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.work.Vectors;

/**
 * When a nonlinear iteration has converged. A small residual is not enough, since it is relative to a start that may
 * be wild, and blind to a species of tiny scale: each species' remaining error must look small as well.
 */
final class Criterion {
    /** How far a species' estimated relative error may exceed the tolerance. */
    private static final double SLACK = 100;

    private static final double SETTLED = 1e-3;

    private final DiscreteSystem system;
    private final int species;
    private final double tolerance;
    private final double reference;
    private final double[] startSizes;
    private final IntToDoubleFunction leeway;
    private final List<Double> history = new ArrayList<>();
    private double[] norms;
    private double norm;

    Criterion(DiscreteSystem system, double tolerance, double load, double[] values, double[] residual) {
        this(system, tolerance, load, values, residual, s -> 1);
    }

    /** {@code leeway} widens the scale against which a species' error is measured. */
    Criterion(
            DiscreteSystem system,
            double tolerance,
            double load,
            double[] values,
            double[] residual,
            IntToDoubleFunction leeway) {
        this.leeway = leeway;
        this.system = system;
        this.tolerance = tolerance;
        species = system.domain().species();
        norm = system.vectors().norm(residual);
        norms = system.vectors().norms(residual, null, species);
        reference = Math.max(Double.MIN_NORMAL, Math.max(norm, load));
        startSizes = Vectors.largest(values, species);
        history.add(norm);
    }

    double norm() {
        return norm;
    }

    double target() {
        return tolerance * reference;
    }

    double relative() {
        return norm / reference;
    }

    /** The last step's reduction of the residual. */
    double contraction() {
        return history.size() < 2 ? 1 : norm / history.get(history.size() - 2);
    }

    /** Whether the start already solves each species' equation, given the load vector. */
    boolean holdsAtStart(double[] load) {
        double[] loads = system.vectors().norms(load, null, species);
        return IntStream.range(0, species).allMatch(s -> norms[s] <= tolerance * loads[s]) && norm <= target();
    }

    /** Takes note of a step {@code change} to {@code values}, and returns whether they solve the equations. */
    boolean holdsAfter(double[] change, double[] values, double[] residual) {
        double[] before = norms;
        norm = system.vectors().norm(residual);
        norms = system.vectors().norms(residual, null, species);
        history.add(norm);
        system.monitor().nonlinearIteration(relative());
        if (norm > target() && contraction() < 0.5) {
            return false;
        }
        double[] changes = Vectors.largest(change, species);
        double[] sizes = sizes(values);
        BitSet unsure = new BitSet();
        for (int s = 0; s < species; s++) {
            double error = norms[s] == 0 ? 0 : changes[s] * Math.min(1, norms[s] / before[s]);
            unsure.set(s, error > Math.max(SLACK * tolerance, 1e-13) * sizes[s]);
        }
        if (norm <= target() && unsure.isEmpty()) {
            return true;
        }
        boolean stalled = unsure.stream().allMatch(s -> norms[s] > 0.5 * before[s]);
        return stalled && holdsButForRounding(change, values, residual, unsure);
    }

    /** A solution of zero can only be approached, so it is measured against the start. */
    private double[] sizes(double[] values) {
        double[] sizes = Vectors.largest(values, species);
        Arrays.setAll(sizes, s -> Math.max(sizes[s] * leeway.applyAsDouble(s), tolerance * startSizes[s]));
        return sizes;
    }

    /** Whether a step {@code change} that would not reduce the residual fails only because rounding allows no better. */
    boolean holdsButForRounding(double[] change, double[] values, double[] residual) {
        return holdsButForRounding(change, values, residual, new BitSet());
    }

    private boolean holdsButForRounding(double[] change, double[] values, double[] residual, BitSet unsure) {
        Vectors vectors = system.vectors();
        if (norm > target() && !(vectors.norm(change) <= SETTLED * vectors.norm(values))) {
            return false;
        }
        double[] left = system.newVector();
        system.beyondRounding(residual, values, left);
        double[] lefts = vectors.norms(left, null, species);
        return vectors.norm(left) <= Math.max(target(), 0.01 * norm)
                && unsure.stream().allMatch(s -> lefts[s] <= 0.1 * norms[s]);
    }

    Convergence evidence() {
        double first = history.get(0);
        return new Convergence(
                relative(),
                first == 0
                        ? List.of(1.0)
                        : history.stream().map(value -> value / first).toList());
    }

    SteklovException failure(String why) {
        String latest = history.stream()
                .skip(Math.max(0, history.size() - 5))
                .map(value -> Text.number(value / reference, 3))
                .collect(Collectors.joining(", "));
        return SteklovException.noConvergence("did not converge after " + (history.size() - 1)
                + " nonlinear iterations: " + why + ". The last residuals were " + latest + ", the least "
                + Text.number(Collections.min(history) / reference, 3) + ", and the tolerance "
                + Text.number(tolerance));
    }
}
