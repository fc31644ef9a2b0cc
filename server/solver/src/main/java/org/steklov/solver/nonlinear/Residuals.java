package org.steklov.solver.nonlinear;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/** The norms of a nonlinear iteration's residuals, beside the larger of its first and its load. */
final class Residuals {
    /** A failure quotes so many of the last residuals, which is enough to show a trend. */
    private static final int QUOTED = 5;

    /** Rounding explains a residual if no more than this share of it is left over. */
    private static final double UNEXPLAINED = 0.01;

    private final DiscreteSystem system;
    private final double tolerance;
    private double reference;
    private final DoubleArrayList history = new DoubleArrayList();

    Residuals(DiscreteSystem system, double tolerance, double load, double first) {
        this.system = system;
        this.tolerance = tolerance;
        reference = Math.max(Double.MIN_NORMAL, Math.max(first, load));
        history.add(first);
    }

    /** Takes note of an iteration. */
    void add(double norm) {
        history.add(norm);
        system.monitor().nonlinearIteration(relative());
    }

    void raiseReference(double size) {
        reference = Math.max(reference, size);
    }

    double norm() {
        return history.getLast();
    }

    double target() {
        return tolerance * reference;
    }

    boolean isSmall() {
        return norm() <= target();
    }

    double relative() {
        return norm() / reference;
    }

    /** The last step's reduction of the residual. */
    double contraction() {
        return history.size() < 2 ? 1 : norm() / history.get(history.size() - 2);
    }

    /** Whether the latest residual would be small without what rounding puts into it, which is given apart. */
    boolean isSmallButForRounding(Vector beyondRounding) {
        return beyondRounding.norm() <= Math.max(target(), UNEXPLAINED * norm());
    }

    Convergence evidence() {
        double first = history.get(0);
        return new Convergence(
                relative(),
                first == 0
                        ? List.of(1.0)
                        : history.primitiveStream()
                                .mapToObj(value -> value / first)
                                .toList());
    }

    SteklovException failure(String why) {
        String latest = history.primitiveStream()
                .skip(Math.max(0, history.size() - QUOTED))
                .mapToObj(value -> Text.number(value / reference, 3))
                .collect(Collectors.joining(", "));
        return SteklovException.noConvergence("did not converge after " + (history.size() - 1)
                + " nonlinear iterations: " + why + ". The last residuals were " + latest + ", the least "
                + Text.number(history.min() / reference, 3) + ", and the tolerance "
                + Text.number(tolerance));
    }
}
