package org.steklov.solver.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.expr.Interval;
import org.steklov.solver.system.Convergence;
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
    private final BitSet fixed;

    /** The species that are held at anything but 0. The load of any other is its sources, which are as large as its flows. */
    private final int[] raised;

    public HeldFlows(DiscreteSystem system, LinearSolver solver, Vector values, double tolerance) {
        allowed = SLACK * tolerance;
        this.system = system;
        this.solver = solver;
        this.values = values;
        fixed = system.constraints().fixed();
        double[] all = values.fetch().values();
        raised = fixed.stream()
                .filter(unknown -> all[unknown] != 0)
                .map(values.layout()::speciesOf)
                .distinct()
                .toArray();
    }

    /** Does nothing if a residual of this norm can do no harm, which spares an assembly. */
    Convergence settle(Convergence found, double residualNorm) {
        if (raised.length == 0) {
            return found;
        }
        double mostSum = Math.sqrt(values.layout().size()) * residualNorm;
        double[] flows = flows();
        return IntStream.of(raised).allMatch(s -> mostSum <= allowed * flows[s]) ? found : settle(found);
    }

    /** Corrects the values in place, with the factors that there are, and returns the evidence for them. */
    public Convergence settle(Convergence found) {
        if (raised.length == 0) {
            return found;
        }
        Vector defect = system.newVector();
        double[] sources = sources(defect);
        system.residual(State.steady(0, values), defect);
        double first = defect.norm();
        double norm = first;
        for (int i = 0; i < MOST_CORRECTIONS && mayMislead(defect, sources); i++) {
            double before = norm;
            norm = correct(defect);
            if (norm > STALLED * before) {
                break;
            }
        }
        return norm < first ? new Convergence(found.residual() * (norm / first), found.history()) : found;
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
        return defect.norm();
    }

    private boolean mayMislead(Vector defect, double[] sources) {
        double[] sums = magnitudes(defect);
        double[] flows = flows();
        return IntStream.of(raised).anyMatch(s -> sums[s] > allowed * (flows[s] + sources[s]));
    }

    /** By species, what is made or lost where each is uniform at its middle level. A flow that is nothing beside that is rightly 0. */
    private double[] sources(Vector spare) {
        List<Interval> ranges = values.ranges();
        Vector uniform = system.newVector();
        uniform.setEach(row ->
                (ranges.get(row.species()).low() + ranges.get(row.species()).high()) / 2);
        system.residual(State.steady(0, uniform), spare);
        return Arrays.stream(magnitudes(spare))
                .map(sum -> Double.isFinite(sum) ? sum : 0)
                .toArray();
    }

    private static double[] magnitudes(Vector vector) {
        return vector.rows().sums(row -> Math.abs(vector.at(row)));
    }

    /** By species, all that passes its Dirichlet nodes, either way. */
    private double[] flows() {
        Vector held = system.heldRows(State.steady(0, values));
        return held.rows().sums(row -> fixed.get(row.unknown()) ? Math.abs(held.at(row)) : 0);
    }
}
