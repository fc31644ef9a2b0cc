package org.steklov.solver.linear;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.problem.SolverOptions;
import org.steklov.solver.host.Room;
import org.steklov.solver.krylov.Gmres;
import org.steklov.solver.krylov.VectorPool;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/**
 * Solves with the Jacobian. The {@link Inverse} gives an answer, the {@link ResidualCheck} accepts it or not, and {@link
 * Corrections} mend it.
 */
public final class LinearSolver {
    /**
     * How a solve ended.
     *
     * @param residual relative, and recomputed
     * @param even whether no species was left behind
     * @param spent whether it ran out of iterations
     */
    public record Outcome(boolean converged, boolean even, boolean spent, double residual, List<Double> history) {
        private static final Outcome OF_ZERO = new Outcome(true, true, false, 0, List.of(1.0));
    }

    private final DiscreteSystem system;
    private final Strategy strategy;
    private final Inverse inverse;
    private final ResidualCheck check;
    private final Gmres correcting;

    public LinearSolver(DiscreteSystem system, Strategy strategy, int maxIterations, Room memory) {
        this.system = system;
        this.strategy = strategy;
        strategy.allowance().drawOn(memory);
        inverse = new Inverse(system, strategy, maxIterations);
        check = new ResidualCheck(system);
        correcting = new Gmres(new VectorPool(system::newVector), Corrections.MOST_STEPS);
    }

    /** Solves to a relative tolerance, and says truly how far it got. */
    public Outcome solve(Vector b, Vector x, double tolerance) {
        return solve(b, x, tolerance, /* settled= */ false);
    }

    /** Likewise, but excuses rounding at once, for a caller that goes on to show that its solution has settled. */
    Outcome solveButForRounding(Vector b, Vector x, double tolerance) {
        return solve(b, x, tolerance, /* settled= */ true);
    }

    private Outcome solve(Vector b, Vector x, double tolerance, boolean settled) {
        double size = b.norm();
        Budget budget = inverse.budget(size);
        inverse.apply(b, x, tolerance * size, null, budget);
        if (size == 0) {
            return Outcome.OF_ZERO;
        }
        ResidualCheck.Verdict verdict = check.of(b, x, tolerance, /* settled= */ false);
        if (settled && !verdict.small()) {
            verdict = check.of(b, x, tolerance, /* settled= */ true);
        }
        Corrections corrections = new Corrections(system, inverse, correcting, budget);
        while (!verdict.isAccepted() && corrections.mayGoOn(verdict)) {
            boolean hasSettled = corrections.correct(x, verdict, verdict.isEven() ? tolerance * size : tolerance);
            verdict = check.of(b, x, tolerance, hasSettled);
        }
        return new Outcome(
                verdict.small(),
                verdict.isEven(),
                budget.isSpent(),
                verdict.relative(),
                budget.history(verdict.relative()));
    }

    /** A solve that is not checked, for a caller that recomputes its own residual. */
    public void approximate(Vector b, Vector x, double tolerance) {
        double size = b.norm();
        inverse.apply(b, x, tolerance * size, null, inverse.budget(size));
    }

    /** Factors the Jacobian, which has just been assembled at this state. */
    public void factor(State at) {
        adopt(at);
        inverse.factor();
    }

    /** Takes the factors that there are as those of this state's Jacobian. */
    public void adopt(State at) {
        inverse.moveTo(at, /* withOldFactors= */ false);
    }

    /** Keeps the factors of an earlier Jacobian for as long as they precondition this one well. */
    public void keepFactors(State at) {
        inverse.moveTo(at, /* withOldFactors= */ true);
    }

    /** Whether the factors are still those that were made at this very state. */
    public boolean isFactoredAt(@Nullable State at) {
        return inverse.isAt(at);
    }

    /** Goes on to {@code direct} for a Jacobian that has been factored, under {@code auto} and if there is the memory for it. */
    public void becomeExact() {
        inverse.becomeExact();
    }

    /** For the solve of a correction. One that stagnates gives a small correction, which must not pass for a negligible one. */
    public void requireFinished(Outcome outcome) {
        if (outcome.spent() && !outcome.converged()) {
            throw SteklovException.noConvergence(
                    "did not converge: the residual may hide an error, and the iterations ran out on its correction; "
                            + adviceIfSpent());
        }
    }

    /** What a user can do about a solve that ran out of iterations. */
    String adviceIfSpent() {
        if (!strategy.isAutomatic()) {
            return "raise solver.max_iterations, or leave solver.preconditioner at auto";
        }
        long lacking = strategy.allowance().refused();
        return lacking == 0
                ? "raise solver.max_iterations"
                : "raise solver.max_iterations, or the heap (-Xmx in STEKLOV_JAVA_OPTS): a sturdier method than "
                        + strategy.name() + " needs " + Text.bytes((double) lacking) + " more";
    }

    public boolean isIterative() {
        return strategy.method().name() != SolverOptions.Preconditioning.DIRECT;
    }

    /** Whether a rough solve is rough in every row, since the method solves nothing exactly. */
    public boolean isRoughThroughout() {
        return strategy.method().name() == SolverOptions.Preconditioning.MULTIGRID;
    }

    public boolean isPerturbed() {
        return strategy.method().isPerturbed();
    }
}
