package org.steklov.solver.nonlinear;

import java.util.BitSet;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/**
 * Where a storage that changes with the state is 0, the species may leap at once to where it is not. One instant of backward Euler stops
 * it there. A step of higher order would take the leap for a rate, and carry it on. Species that are out of an equilibrium leap too.
 */
public final class Leap {
    /** The clock does not count an instant. This share of the time to the first frame is too little to show, and well above rounding. */
    private static final double INSTANT = 1e-9;

    /** The shorter it is, the more abrupt are its equations. Where there are few, these multiples are tried in turn. */
    private static final double[] STRETCHES = {1, 1e2, 1e4};

    /** The first instant has the rates of the leap, and the second those that follow it. */
    private static final int INSTANTS_TO_EQUILIBRATE = 2;

    /** So many of the shortest are still too little. */
    private static final int MOST_FORCED = 1000;

    private final DiscreteSystem system;
    private final Supplier<LinearSolver> solver;
    private final SolverOptions options;
    private final Safeguards safeguards;
    private final double length;
    private final BitSet nonlinear = new BitSet();
    private int forced;

    public Leap(
            DiscreteSystem system,
            Supplier<LinearSolver> solver,
            SolverOptions options,
            Safeguards safeguards,
            TimeSpan span) {
        this.system = system;
        this.solver = solver;
        this.options = options;
        this.safeguards = safeguards;
        length = INSTANT * span.timeOf(1);
        IntStream.range(0, system.domain().species())
                .filter(system.model()::hasNonlinearStorage)
                .forEach(nonlinear::set);
    }

    public double length() {
        return length;
    }

    /** For the start, and for where the forcing may have jumped. */
    public void takeIfNeeded(double time, Vector values) {
        if (!system.model().equilibria().isEmpty()) {
            equilibrate(time, values);
        }
        OptionalInt unstored = nonlinear.stream().filter(this::lacksStorage).findFirst();
        if (unstored.isPresent()
                && DoubleStream.of(STRETCHES).noneMatch(stretch -> take(time, stretch * length, values))) {
            throw new SteklovException(
                    SteklovException.Kind.NO_CONVERGENCE,
                    system.model().species().get(unstored.getAsInt()).key("storage"),
                    "it is 0 in places at " + (time < length ? "the start" : "t = " + Text.number(time))
                            + ", and no state follows from there; start where it is a little above 0,"
                            + " or make the stored amount a species");
        }
    }

    private void equilibrate(double time, Vector values) {
        if (DoubleStream.of(STRETCHES)
                .noneMatch(stretch -> IntStream.range(0, INSTANTS_TO_EQUILIBRATE)
                        .allMatch(unused -> take(time, stretch * length, values)))) {
            throw new SteklovException(
                    SteklovException.Kind.NO_CONVERGENCE,
                    system.model().equilibria().get(0).key(),
                    "no equilibrium was found that the species can reach at "
                            + (time < length ? "the start" : "t = " + Text.number(time))
                            + "; start nearer to one, and state no equilibrium that follows from others");
        }
    }

    private boolean lacksStorage(int species) {
        Vector shares = system.capacities().shares();
        return shares.rows().anyMatch(row -> row.species() == species && shares.at(row) == 0);
    }

    /** For where no step is short enough, as when a node fills up. Returns whether there has been a leap. */
    public boolean force(double time, Vector values) {
        return !nonlinear.isEmpty() && forced++ < MOST_FORCED && take(time, length, values);
    }

    private boolean take(double time, double instant, Vector values) {
        Equations equations = new Equations(system);
        equations.set(time, 1 / instant, values, null);
        Vector next = values.copy();
        system.impose(time, next);
        try {
            new RootFinder(equations, solver.get(), options, safeguards, Totals.none(system))
                    .quietly()
                    .step(next, Double.POSITIVE_INFINITY);
        } catch (SteklovException e) {
            if (e.kind() != SteklovException.Kind.NO_CONVERGENCE) {
                throw e;
            }
            return false;
        }
        values.set(next);
        return true;
    }
}
