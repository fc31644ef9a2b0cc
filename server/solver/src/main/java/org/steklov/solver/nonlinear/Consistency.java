package org.steklov.solver.nonlinear;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Structure;
import org.steklov.expr.Substitution;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.TimeSpan;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Model;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Evaluation;
import org.steklov.solver.vector.Formula;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/**
 * Solves the rows that have no storage for their own unknowns, while all the others keep their values. A huge shift holds those in the
 * Jacobian, and their rows count as solved.
 */
public final class Consistency {
    /** The shift, times the length of the run. It is far above any rate that a step could follow. */
    private static final double HOLDING = 1e30;

    private final DiscreteSystem system;
    private final Supplier<LinearSolver> solver;
    private final SolverOptions options;
    private final double end;

    /** The species whose rows without storage are solved. */
    private final BitSet solved = new BitSet();

    public Consistency(DiscreteSystem system, Supplier<LinearSolver> solver, SolverOptions options, double end) {
        this.system = system;
        this.solver = solver;
        this.options = options;
        this.end = end;
        Model model = system.model();
        BitSet algebraic = model.algebraic();
        for (int s = 0; s < model.speciesCount(); s++) {
            // A storage that changes with the state may be 0 for a moment only.
            boolean mayLackInPlaces =
                    model.has(s, Entry.Role.STORAGE) && !model.hasUnitStorage(s) && !model.hasNonlinearStorage(s);
            solved.set(s, algebraic.get(s) ? !isConstraint(s, algebraic) : mayLackInPlaces);
        }
    }

    /** An equation that holds no algebraic species, such as that of electroneutrality, fixes its own only through the steps. */
    private boolean isConstraint(int species, BitSet algebraic) {
        List<Expr> supplies = system.model().entries().stream()
                .filter(entry -> entry.species() == species && entry.isSupply())
                .map(Entry::value)
                .toList();
        boolean readsAlgebraic = Structure.variables(supplies).stream()
                .anyMatch(variable -> variable.kind() == Variable.Kind.SPECIES && algebraic.get(variable.index()));
        return !readsAlgebraic
                && system.model()
                        .equations(species)
                        .allMatch(equation -> equation.isImmobile() && !equation.isConvected());
    }

    private Formula.Test solvedRows() {
        BitSet species = solved;
        Vector shares = system.capacities().shares();
        return row -> species.get(row.species()) && shares.at(row) == 0;
    }

    /** In the rows that it solves one formula, and in the others another. */
    private Formula whereSolved(Formula there, Formula elsewhere) {
        Formula.Test isSolved = solvedRows();
        return row -> isSolved.holds(row) ? there.at(row) : elsewhere.at(row);
    }

    public boolean isNeeded() {
        return !solved.isEmpty() && system.capacities().shares().rows().anyMatch(solvedRows());
    }

    /** Replaces the guesses among a run's initial values, on a system that has no safeguards yet. */
    public void begin(Vector values, TimeSpan span) {
        if (!isNeeded()) {
            return;
        }
        WeakForm posed = system.weak();
        system.reformulate(posed.of(withoutRates(posed.model())));
        Vector start = values.copy();
        system.impose(0, start);
        try {
            solve(0, start, Safeguards.install(system, start, Optional.of(span)));
        } catch (SteklovException e) {
            if (e.kind() != SteklovException.Kind.NO_CONVERGENCE || !e.key().isEmpty()) {
                throw e;
            }
            throw SteklovException.noConvergence(
                    "the equations without storage have no solution at the start, or need a better 'initial': "
                            + e.getMessage());
        }
        system.level(start);
        system.reformulate(posed);
        values.setEach(whereSolved(start::at, values::at));
    }

    /** A guess has no past, so its change is no rate. A species that has its storage from such a rate is held by one of its own. */
    private static Model withoutRates(Model model) {
        BitSet algebraic = model.algebraic();
        Substitution atRest = new Substitution(variable -> variable.kind() == Variable.Kind.RATE ? ZERO : variable);
        return model.map(entry -> {
            boolean borrowed = entry.role() == Entry.Role.STORAGE
                    && !algebraic.get(entry.species())
                    && !model.has(entry.species(), Entry.Role.STORAGE);
            return borrowed ? ONE : atRest.of(entry.value());
        });
    }

    /** Follows a jump in the forcing, if that can be done. What is stored stays as it is, with what {@code dt} adds to it. */
    public void restore(double time, Vector values, Safeguards safeguards) {
        Vector restored = values.copy();
        try {
            solve(time, restored, safeguards);
            values.set(restored);
        } catch (SteklovException e) {
            // Shorter steps may still find the way, and else fail with their own cause.
            if (e.kind() != SteklovException.Kind.NO_CONVERGENCE) {
                throw e;
            }
        }
    }

    /** Crank and Nicolson's scheme takes these rows at the end of a step, where it has no rate. */
    public void refuseRatesInSolvedRows() {
        Vector shares = system.capacities().shares();
        for (int s : IntStream.range(0, system.model().speciesCount())
                .filter(one -> solved.get(one) || !system.model().has(one, Entry.Role.STORAGE))
                .toArray()) {
            if (system.model().ratesRead(other -> other == s).findAny().isPresent()
                    && shares.rows().anyMatch(row -> row.species() == s && shares.at(row) == 0)) {
                throw SteklovException.badInput(
                        "time.scheme",
                        "crank-nicolson cannot take a dt in the equation of " + system.nameOf(s)
                                + ", which has no storage; use adaptive or euler");
            }
        }
    }

    /** Zeroes the rows that it solves. */
    public void clear(Vector residual) {
        residual.setEach(whereSolved(row -> 0, residual::at));
    }

    private void solve(double time, Vector values, Safeguards safeguards) {
        Equations equations = new Equations(system, new Unstored());
        equations.set(time, HOLDING / end, null, null);
        new RootFinder(equations, solver.get(), options, safeguards, Totals.none(system))
                .step(values, Double.POSITIVE_INFINITY);
    }

    /** The residual of the rows that are solved. */
    private final class Unstored implements Evaluation {
        @Override
        public void residual(State state, Vector residual) {
            system.residual(state, residual);
            keepSolved(residual);
        }

        @Override
        public void linearize(State state, Vector residual) {
            system.linearize(state, residual);
            keepSolved(residual);
        }

        private void keepSolved(Vector residual) {
            residual.setEach(whereSolved(residual::at, row -> 0));
        }
    }
}
