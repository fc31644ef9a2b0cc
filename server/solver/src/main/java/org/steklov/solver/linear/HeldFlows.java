package org.steklov.solver.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.expr.Interval;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/**
 * Corrects a converged steady state until the flows through its Dirichlet parts can be trusted. The tolerance is a share of the
 * Dirichlet values, but a flow comes of differences, which a high base level or an insulator makes far smaller. No flow is off by more
 * than about the sum of the residual's magnitudes.
 */
public final class HeldFlows {
    /** A species' residual may amount to so many times the tolerance of its flows. Most of that cancels. */
    private static final double SLACK = 1e5;

    /** Each correction gains so many digits, and a few of them reach the rounding of the values. */
    private static final double GAIN = 1e-3;

    private static final int MOST_CORRECTIONS = 3;

    /** A correction that leaves more than this share of the residual has met that rounding. */
    private static final double STALLED = 0.1;

    private final DiscreteSystem system;
    private final LinearSolver solver;
    private final Vector values;
    private final double allowed;

    /** The species that are held at anything but 0. The load of any other is its sources, which are as large as its flows. */
    private final int[] raised;

    /** By species, all that passes its Dirichlet nodes, either way. */
    private double[] flows;

    private double @Nullable [] sources;

    /** The norm of the recomputed residual, before and after the corrections. */
    public record Fall(double before, double after) {}

    private HeldFlows(DiscreteSystem system, LinearSolver solver, Vector values, double tolerance, int[] raised) {
        allowed = SLACK * tolerance;
        this.system = system;
        this.solver = solver;
        this.values = values;
        this.raised = raised;
        flows = measureFlows();
    }

    /**
     * Corrects the values in place, with the factors that there are; empty if they stay as they were.
     *
     * @param mostNorm a bound on the residual's norm, which spares an assembly if it is harmless
     */
    public static Optional<Fall> settle(
            DiscreteSystem system, LinearSolver solver, Vector values, double tolerance, double mostNorm) {
        double[] all = values.fetch().values();
        int[] raised = system.constraints().fixed().stream()
                .filter(unknown -> all[unknown] != 0)
                .map(values.layout()::speciesOf)
                .distinct()
                .toArray();
        return raised.length == 0
                ? Optional.empty()
                : new HeldFlows(system, solver, values, tolerance, raised).settle(mostNorm);
    }

    private Optional<Fall> settle(double mostNorm) {
        double mostSum = Math.sqrt(values.layout().size()) * mostNorm;
        if (IntStream.of(raised).allMatch(s -> mostSum <= allowed * flows[s])) {
            return Optional.empty();
        }
        Vector defect = system.newVector();
        system.residual(State.steady(0, values), defect);
        double first = defect.norm();
        double norm = first;
        for (int i = 0; i < MOST_CORRECTIONS && mayMislead(defect); i++) {
            double before = norm;
            norm = correct(defect);
            if (norm > STALLED * before) {
                break;
            }
        }
        return norm < first ? Optional.of(new Fall(first, norm)) : Optional.empty();
    }

    /** Returns the norm of the residual. A correction that does not lower it is not made. */
    private double correct(Vector defect) {
        double before = defect.norm();
        Vector corrected = system.newVector();
        solver.approximate(defect, corrected, GAIN);
        corrected.setSum(1, values, -1, corrected);
        system.residual(State.steady(0, corrected), defect);
        if (!(defect.norm() < before)) {
            return before;
        }
        values.set(corrected);
        flows = measureFlows();
        return defect.norm();
    }

    private boolean mayMislead(Vector defect) {
        double[] sums = magnitudes(defect);
        return IntStream.of(raised)
                .filter(s -> sums[s] > allowed * flows[s])
                .anyMatch(s -> sums[s] > allowed * (flows[s] + sources()[s]));
    }

    /** By species, what is made or lost where each is uniform at its middle level. A flow that is nothing beside that is rightly 0. */
    private double[] sources() {
        if (sources == null) {
            List<Interval> ranges = values.ranges();
            Vector uniform = system.newVector();
            uniform.setEach(row ->
                    (ranges.get(row.species()).low() + ranges.get(row.species()).high()) / 2);
            Vector made = system.newVector();
            system.integrate(system.weak().residual(), Slot.JACOBIAN, State.steady(0, uniform), made);
            system.constraints().clear(made);
            sources = Arrays.stream(magnitudes(made))
                    .map(sum -> Double.isFinite(sum) ? sum : 0)
                    .toArray();
        }
        return sources;
    }

    private static double[] magnitudes(Vector vector) {
        return vector.rows().sums(row -> Math.abs(vector.at(row)));
    }

    private double[] measureFlows() {
        BitSet fixed = system.constraints().fixed();
        Vector held = system.heldRows(State.steady(0, values));
        return held.rows().sums(row -> fixed.get(row.unknown()) ? Math.abs(held.at(row)) : 0);
    }
}
