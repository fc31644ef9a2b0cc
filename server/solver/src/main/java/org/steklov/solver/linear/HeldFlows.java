package org.steklov.solver.linear;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.steklov.expr.Interval;
import org.steklov.solver.model.Gates;
import org.steklov.solver.sparse.SparseMatrix.Product;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/**
 * Corrects a converged steady state until the flows through its Dirichlet parts can be trusted. The tolerance is a share of the
 * Dirichlet values, but a flow comes of differences, which a high base level or an insulator makes far smaller. No flow is off by more
 * than about the sum of the residual's magnitudes.
 */
public final class HeldFlows {
    /** A species' residual may amount to so many times the tolerance of its least flow, and to at most this share. Most of that cancels. */
    private static final double SLACK = 1e5;

    private static final double MOST_ALLOWED = 0.01;

    /** A flow counts as at least this share of all the species' flows, since it may rightly be 0. */
    private static final double OF_ALL_FLOWS = 1e-6;

    /** Where all of them are under this share of what is made and lost within, they are rightly 0, and that share stands for them. */
    private static final double OF_SOURCES = 0.01;

    /** Each correction gains so many digits, and a few of them reach the rounding of the values. */
    private static final double GAIN = 1e-3;

    private static final int MOST_CORRECTIONS = 3;

    /** A correction that leaves more than this share of the residual has met that rounding. */
    private static final double STALLED = 0.1;

    private final DiscreteSystem system;
    private final LinearSolver solver;
    private final double time;
    private final Vector values;
    private final double tolerance;
    private final double allowed;

    /** Of the species that are held at anything but 0. The load of any other is its sources, which are as large as its flows. */
    private final List<Outlets> raised;

    /** For each of those. */
    private List<Outlets.Flows> flows;

    /** The norm of the recomputed residual, before and after the corrections. */
    public record Fall(double before, double after) {}

    private HeldFlows(
            DiscreteSystem system, LinearSolver solver, double time, Vector values, double tolerance, int[] species) {
        this.time = time;
        allowed = Math.min(SLACK * tolerance, MOST_ALLOWED);
        this.tolerance = tolerance;
        this.system = system;
        this.solver = solver;
        this.values = values;
        Gates gates = new Gates(system.model(), system.constraints().terrain());
        raised = IntStream.of(species)
                .mapToObj(s -> new Outlets(system, gates, s))
                .toList();
        flows = measureFlows();
    }

    /**
     * Corrects the values in place, with the factors that there are; empty if they stay as they were.
     *
     * @param mostNorm a bound on the residual's norm, which spares an assembly if it is harmless
     */
    public static Optional<Fall> settle(
            DiscreteSystem system, LinearSolver solver, double time, Vector values, double tolerance, double mostNorm) {
        IntToDoubleFunction held = system.constraints().atFixed(values);
        int[] raised = system.constraints().fixed().stream()
                .filter(unknown -> held.applyAsDouble(unknown) != 0)
                .map(values.layout()::speciesOf)
                .distinct()
                .toArray();
        return raised.length == 0
                ? Optional.empty()
                : new HeldFlows(system, solver, time, values, tolerance, raised).settle(mostNorm);
    }

    private Optional<Fall> settle(double mostNorm) {
        double mostSum = Math.sqrt(values.layout().size()) * mostNorm;
        if (flows.stream().allMatch(flow -> mostSum <= allowed * flow.least())) {
            return Optional.empty();
        }
        Vector defect = system.newVector();
        system.residual(system.atRest(time, values), defect);
        double first = defect.norm();
        for (int i = 0; i < MOST_CORRECTIONS && mayMislead(defect); i++) {
            double before = defect.norm();
            correct(defect);
            if (defect.norm() > STALLED * before) {
                break;
            }
        }
        return defect.norm() < first ? Optional.of(new Fall(first, defect.norm())) : Optional.empty();
    }

    /** Corrects the values and their residual, unless that does not lower it. */
    private void correct(Vector defect) {
        Vector corrected = system.newVector();
        solver.approximate(defect, corrected, GAIN);
        corrected.setSum(1, values, -1, corrected);
        Vector left = system.newVector();
        system.residual(system.atRest(time, corrected), left);
        if (left.norm() < defect.norm()) {
            values.set(corrected);
            defect.set(left);
            flows = measureFlows();
        }
    }

    private boolean mayMislead(Vector defect) {
        double[] sums = defect.rows().sums(row -> Math.abs(defect.at(row)));
        List<Outlets.Flows> doubtful = flows.stream()
                .filter(flow -> sums[flow.species()] > allowed * Math.max(flow.least(), OF_ALL_FLOWS * flow.total()))
                .toList();
        if (doubtful.isEmpty()) {
            return false;
        }
        double[] sources = sources();
        return doubtful.stream().anyMatch(flow -> {
            double nothing = OF_SOURCES * sources[flow.species()];
            return flow.total() > nothing || sums[flow.species()] > SLACK * tolerance * nothing;
        });
    }

    /** By species, all that its free nodes give to one another or take, net: that is what is made, lost or let in there. */
    private double[] sources() {
        List<Interval> ranges = values.ranges();
        Vector heights = system.newVector();
        heights.set(values);
        heights.setEach(row -> heights.at(row) - ranges.get(row.species()).low());
        system.constraints().clear(heights);
        Vector given = system.newVector();
        system.multiply(Product.OWN, heights, given);
        Vector holds = system.rowSums();
        return given.rows().sums(row -> Math.abs(given.at(row) - holds.at(row) * heights.at(row)));
    }

    private List<Outlets.Flows> measureFlows() {
        IntToDoubleFunction held = system.heldRows(system.atRest(time, values));
        return raised.stream().map(outlets -> outlets.flows(held)).toList();
    }
}
