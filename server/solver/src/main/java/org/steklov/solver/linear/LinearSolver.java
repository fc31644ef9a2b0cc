package org.steklov.solver.linear;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.problem.SolverOptions;
import org.steklov.solver.host.Memory;
import org.steklov.solver.krylov.Gmres;
import org.steklov.solver.krylov.VectorPool;
import org.steklov.solver.sparse.SparseMatrix.Product;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Monitor;

/**
 * Solves with the Jacobian, and believes only the recomputed residual. What the method leaves is corrected by flexible
 * GMRES round it; that is rare, but covers old factors, replaced pivots and rows of very different sizes.
 */
public final class LinearSolver {
    private static final int CORRECTIONS = 12;
    private static final int CORRECTION_STEPS = 12;
    private static final int STEPS_WITH_OLD_FACTORS = 3;
    /** Each species must on its own come this near the tolerance, in rows scaled to unit size. */
    private static final double SPECIES_SLACK = 30;
    /** At the rounding floor, a correction this small relative to the solution shows that the system is regular. */
    private static final double SETTLED = 1e-3;

    /**
     * How a solve ended.
     *
     * @param residual relative, and recomputed
     * @param even whether no species was left behind
     * @param spent whether it ran out of iterations
     */
    public record Outcome(boolean converged, boolean even, boolean spent, double residual, List<Double> history) {}

    private final DiscreteSystem system;
    private final Strategy strategy;
    private final Memory memory;
    private final int maxIterations;
    private final Gmres corrector;
    private final Vector residual;
    private @Nullable State state;
    private boolean oldFactors;

    public LinearSolver(DiscreteSystem system, Strategy strategy, int maxIterations, Memory memory) {
        this.system = system;
        this.strategy = strategy;
        this.maxIterations = maxIterations;
        this.memory = memory;
        residual = system.newVector();
        corrector = new Gmres(new VectorPool(system::newVector), CORRECTION_STEPS);
    }

    /** Factors the Jacobian, which has just been assembled at this state. */
    public void factor(State at) {
        system.monitor().enter(Monitor.Phase.FACTOR);
        adopt(at);
        strategy.method().factor(system, at);
    }

    /** Takes the factors that there are as those of this state's Jacobian. */
    public void adopt(State at) {
        state = at;
        oldFactors = false;
    }

    /** Keeps the factors of an earlier Jacobian for as long as they precondition this one well. */
    public void keepFactors(State at) {
        state = at;
        oldFactors = true;
    }

    /** Whether the factors are still those that were made at this very state. */
    @SuppressWarnings("ReferenceEquality") // A state is a token here; equal ones may have other Jacobians.
    public boolean isFactoredAt(@Nullable State at) {
        return state == at;
    }

    public boolean isIterative() {
        return strategy.method().name() != SolverOptions.Preconditioning.DIRECT;
    }

    public boolean isPerturbed() {
        return strategy.method().isPerturbed();
    }

    /** A solve that is not checked, for a caller that recomputes its own residual. */
    public void approximate(Vector b, Vector x, double tolerance) {
        double size = b.norm();
        invert(b, x, tolerance * size, null, new Budget(system.monitor(), maxIterations, size));
    }

    private void invert(Vector b, Vector x, double target, @Nullable Vector divisors, Budget budget) {
        system.monitor().enter(Monitor.Phase.ITERATE);
        if (!(target > 0) || budget.isSpent()) {
            x.fill(0);
            return;
        }
        strategy.method()
                .solve(
                        system,
                        b,
                        x,
                        new Method.Goal(target, divisors, budget, more -> strategy.shouldChange(more, memory)));
        if (budget.wasAbandoned()) {
            strategy.change(system, requireNonNull(state));
            invert(b, x, target, divisors, budget.renewed(maxIterations));
        }
    }

    public Outcome solve(Vector b, Vector x, double tolerance) {
        double size = b.norm();
        Budget budget = new Budget(system.monitor(), maxIterations, size);
        invert(b, x, tolerance * size, null, budget);
        if (size == 0) {
            return new Outcome(true, true, false, 0, List.of(1.0));
        }
        boolean settled = false;
        double before = Double.POSITIVE_INFINITY;
        for (int corrections = 0; ; corrections++) {
            system.multiply(Product.PLAIN, x, residual);
            residual.setSum(1, b, -1, residual);
            double relative = residual.norm() / size;
            Vector judged = residual;
            if (settled) {
                judged = system.newVector();
                system.beyondRounding(residual, x, judged);
            }
            boolean small = (settled ? judged.norm() / size : relative) <= tolerance;
            Vector divisors = small ? unlessEachSpeciesIsSolved(b, x, judged, tolerance) : null;
            boolean stalled = !small && corrections > 1 && !(relative < 0.5 * before);
            if (stalled && strategy.shouldChange(Double.POSITIVE_INFINITY, memory)) {
                strategy.change(system, requireNonNull(state));
                corrections = 0;
            } else if ((small && divisors == null)
                    || stalled
                    || budget.isSpent()
                    || corrections == CORRECTIONS
                    || !Double.isFinite(relative)) {

                return new Outcome(small, divisors == null, budget.isSpent(), relative, budget.history(relative));
            }
            before = relative;
            settled = correct(x, divisors == null ? tolerance * size : tolerance, divisors, budget);
        }
    }

    /** Null if so; otherwise the divisors that make each species' rows count alike. */
    private @Nullable Vector unlessEachSpeciesIsSolved(Vector b, Vector x, Vector judged, double tolerance) {
        int species = system.domain().species();
        Vector rows = system.rowSizes();
        double[] left = judged.norms(rows);
        double[] scales = b.norms(rows);
        BooleanSupplier solved =
                () -> IntStream.range(0, species).allMatch(s -> left[s] <= SPECIES_SLACK * tolerance * scales[s]);
        if (solved.getAsBoolean()) {
            return null;
        }
        // A species that is fed by others has no load of its own.
        Vector divisors = system.newVector();
        system.multiply(Product.OWN, x, divisors);
        double[] flows = divisors.norms(rows);
        Arrays.setAll(scales, s -> Math.max(scales[s], flows[s]));
        if (solved.getAsBoolean()) {
            return null;
        }
        Arrays.setAll(scales, s -> scales[s] + left[s] > 0 ? scales[s] + left[s] : 1);
        divisors.setEach(row -> rows.at(row) * scales[row.species()]);
        return divisors;
    }

    /** Improves {@code x} by its residual, and returns whether that reached its target with a negligible change. */
    private boolean correct(Vector x, double target, @Nullable Vector divisors, Budget budget) {
        double size = divisors == null
                ? residual.norm()
                : Arrays.stream(residual.norms(divisors)).reduce(0, Math::hypot);
        double wanted = Math.max(1e-8 * size, Math.min(0.1 * size, 0.5 * target));
        double[] reached = {size, 0};
        Vector change = system.newVector();
        corrector.solve(
                (in, out) -> system.multiply(Product.PLAIN, in, out),
                (in, out) -> invert(in, out, Math.min(0.1, 0.5 * wanted / reached[0]), divisors, budget),
                residual,
                divisors,
                change,
                (left, unused) -> {
                    reached[0] = left;
                    return left > wanted
                            && !budget.isSpent()
                            && ++reached[1] < (oldFactors ? STEPS_WITH_OLD_FACTORS : CORRECTION_STEPS);
                });
        x.add(1, change);
        if (oldFactors && reached[0] > wanted) {
            factor(requireNonNull(state));
        }
        return reached[0] <= wanted && change.norm() <= SETTLED * x.norm();
    }
}
