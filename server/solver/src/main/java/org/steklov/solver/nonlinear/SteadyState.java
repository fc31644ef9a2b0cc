package org.steklov.solver.nonlinear;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.steklov.problem.SolverOptions;
import org.steklov.solver.linear.HeldFlows;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/** The ways into a steady solve. */
public final class SteadyState {
    /** After a run in time, a shift of this over its length is far below any rate that mattered in it. */
    private static final double SLOW = 1e-6;

    /** Of a species that has died out, this share of its start still sets the scale, so noise is no undershoot. */
    private static final double TRACE = 1e-3;

    /** The shift that makes the Jacobian regular lies between these shares of its typical rate: above rounding, and harmless. */
    private static final double LEAST_SHIFT = 1e-13;

    private static final double LARGEST_SHIFT = 1e-10;

    private final DiscreteSystem system;
    private final LinearSolver solver;
    private final SolverOptions options;
    private final Equations equations;

    public SteadyState(DiscreteSystem system, LinearSolver solver, SolverOptions options) {
        this.system = system;
        this.solver = solver;
        this.options = options;
        equations = new Equations(system);
    }

    /** Solves a nonlinear problem in place, from its initial values. */
    public Convergence nonlinear(Vector values) {
        Safeguards safeguards = Safeguards.install(system, values, Optional.empty());
        Convergence convergence =
                closed(values, safeguards).orElseGet(() -> system.solveSteady(values, () -> open(values, safeguards)));
        safeguards
                .positivity()
                .warnOfUndershoots(
                        values,
                        sizes(values),
                        "the mesh is too coarse there, or this is not the physical solution; if it is meant to be negative, give a negative 'initial', or denominators and diffusions take it as 0");
        return convergence;
    }

    /** Where no total is to be kept. */
    private Convergence open(Vector values, Safeguards safeguards) {
        if (options.nonlinear() == SolverOptions.Nonlinear.MODIFIED_NEWTON) {
            return ModifiedNewton.solve(equations, options, values);
        }
        Totals none = Totals.none(system);
        return settleFlows(none, values, finder(none, safeguards).steadyState(values, true));
    }

    /** Its corrections would not keep a total, so it makes none where there is one. */
    private Convergence settleFlows(Totals totals, Vector values, Convergence found) {
        if (!totals.isEmpty()) {
            return found;
        }
        // Newton's residual is the same norm over a fixed size, so it falls in proportion.
        return HeldFlows.settle(system, solver, equations.time(), values, options.tolerance(), Double.POSITIVE_INFINITY)
                .map(fall -> new Convergence(found.residual() * fall.after() / fall.before(), found.history()))
                .orElse(found);
    }

    /** A species that has died out is measured against a trace of its start. */
    private double[] sizes(Vector values) {
        double[] sizes = values.largest();
        double[] initial = system.initialValues().largest();
        Arrays.setAll(sizes, s -> Math.max(sizes[s], TRACE * initial[s]));
        return sizes;
    }

    /** Solves a linear problem whose species exchange totals that their initial values set, if it is one. */
    public Optional<Convergence> closedLinear(Vector values) {
        if (!mayBeClosed()) {
            return Optional.empty();
        }
        Vector initial = system.initialValues();
        Optional<Convergence> convergence = closed(initial, Safeguards.install(system, initial, Optional.empty()));
        convergence.ifPresent(found -> values.set(initial));
        return convergence;
    }

    private boolean mayBeClosed() {
        return IntStream.range(0, system.domain().species()).anyMatch(system.model()::hasInitial)
                && system.pieces().isPresent();
    }

    private Optional<Convergence> closed(Vector values, Safeguards safeguards) {
        if (!mayBeClosed()) {
            return Optional.empty();
        }
        system.impose(0, values);
        system.holdAlgebraicLevels(0, values);
        Optional<Totals> kept = Optional.of(Totals.of(system, 0, values)).filter(Totals::isSetByInitialValues);
        kept.ifPresent(Totals::refuseNonlinearStorage);
        Optional<Convergence> convergence =
                kept.map(totals -> keeping(totals, 0, 0, values, safeguards).steadyState(values, false));
        if (convergence.isPresent()) {
            system.warnOfLatestState();
            system.level(values);
        }
        system.releaseLevels();
        return convergence;
    }

    /** Goes on in place from a state after a run in time, and keeps its totals. */
    public Convergence after(double end, double[] peaks, Vector values, Safeguards safeguards) {
        Totals totals = Totals.of(system, end, values);
        return settleFlows(
                totals,
                values,
                finderAfter(totals, end, peaks, values, safeguards).steadyState(values, false));
    }

    /** Likewise, if a steady state is quickly found. {@code atRest} says that time no longer changes the values much. */
    public Optional<Convergence> soonAfter(
            double end, double[] peaks, Vector values, Safeguards safeguards, boolean atRest) {
        Totals totals = Totals.of(system, end, values);
        return finderAfter(totals, end, peaks, values, safeguards)
                .nearby(values, atRest)
                .map(found -> settleFlows(totals, values, found));
    }

    private RootFinder finderAfter(Totals totals, double end, double[] peaks, Vector values, Safeguards safeguards) {
        return keeping(totals, end, SLOW / end, values, safeguards).after(peaks);
    }

    private RootFinder keeping(Totals totals, double time, double shift, Vector values, Safeguards safeguards) {
        equations.set(time, regularizingShift(time, values, shift), null, null);
        return finder(totals, safeguards);
    }

    private RootFinder finder(Totals totals, Safeguards safeguards) {
        RootFinder finder = new RootFinder(equations, solver, options, safeguards, totals);
        return totals.isEmpty() ? finder.seekingTraps() : finder;
    }

    /** A multiple of the mass matrix that makes the Jacobian at these values regular, as near to {@code wanted} as is safe. */
    private double regularizingShift(double time, Vector values, double wanted) {
        system.linearize(system.atRest(time, values), system.newVector());
        Vector capacities = system.capacities().shares();
        Vector rowSizes = system.rowSizes();
        double rate = Arrays.stream(capacities.rows().sums(row -> capacities.at(row) > 0 ? rowSizes.at(row) : 0))
                        .sum()
                / Arrays.stream(capacities.rows().sums(capacities::at)).sum();
        return Double.isFinite(rate) ? Math.max(LEAST_SHIFT * rate, Math.min(wanted, LARGEST_SHIFT * rate)) : wanted;
    }
}
