package org.steklov.solver.nonlinear;

import org.steklov.problem.SolverOptions;
import org.steklov.solver.krylov.ConjugateGradients;
import org.steklov.solver.krylov.VectorPool;
import org.steklov.solver.sparse.SparseMatrix.Product;
import org.steklov.solver.system.Accuracy;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/**
 * Kim, Pasciak and Vassilevski's modified inexact Newton method (their section 6). The Jacobian F stays that of the
 * start, and each step is five of conjugate gradients on {@code F^T T_(a-1) F s = F^T T_(a-1) r}, preconditioned by
 * {@code T_(-1-a)}. Nothing is factored.
 */
final class ModifiedNewton {

    /** The paper's a, and its number of inner steps. */
    private static final double REGULARITY = 0.05;

    private static final int INNER_STEPS = 5;
    /** Their test on the update is absolute, so the residual must at least have fallen this far too. */
    private static final double LEAST_REDUCTION = 1e-3;

    private final DiscreteSystem system;
    private final MultilevelNorms norms;
    private final ConjugateGradients conjugateGradients;
    private final Vector weighted;
    private final Vector product;

    private ModifiedNewton(DiscreteSystem system) {
        this.system = system;
        norms = new MultilevelNorms(system);
        conjugateGradients = ConjugateGradients.plain(new VectorPool(system::newVector));
        weighted = system.newVector();
        product = system.newVector();
    }

    /** Solves in place. It stops when the update's root mean square is below the tolerance. */
    static Convergence solve(Equations equations, SolverOptions options, Vector values) {
        DiscreteSystem system = equations.system();
        ModifiedNewton method = new ModifiedNewton(system);
        Vector residual = system.newVector();
        Vector change = system.newVector();
        double load = equations.load(change, residual);
        double first = equations.linearize(values, residual);
        if (!Double.isFinite(first)) {
            throw system.notFinite(equations.at(values), "at the first guess");
        }
        Residuals residuals = new Residuals(system, options.tolerance(), load, first);
        Accuracy accuracy = new Accuracy(system, options.tolerance(), values);

        for (int iteration = 0; iteration < options.maxIterations(); iteration++) {
            if (residuals.norm() == 0) {
                return residuals.evidence();
            }
            method.step(residual, change, residuals.relative());
            values.add(-options.damping().orElse(1), change);
            double norm = equations.residual(values, residual);
            if (!Double.isFinite(norm)) {
                throw residuals.failure("modified-newton diverged; it needs a start near the solution");
            }
            residuals.add(norm);
            boolean solved = residuals.isSmall() && accuracy.isNegligible(change, values);
            boolean still = change.norm() / Math.sqrt(values.layout().size()) < options.tolerance();
            if (solved
                    || (still && residuals.relative() <= Math.min(LEAST_REDUCTION, Math.sqrt(options.tolerance())))) {
                if (residuals.relative() > options.tolerance()) {
                    system.monitor()
                            .warn(
                                    "modified-newton stops on the size of its update, so the residual is above the tolerance");
                }
                return residuals.evidence();
            }
        }
        throw residuals.failure("solver.max_iterations is reached");
    }

    private void step(Vector residual, Vector change, double relative) {
        Vector right = system.newVector();
        weigh(residual, right);
        int[] steps = {0};
        conjugateGradients.solve(
                (x, y) -> {
                    system.multiply(Product.PLAIN, x, product);
                    weigh(product, y);
                },
                (r, z) -> norms.apply(-1 - REGULARITY, r, z),
                right,
                change,
                (left, ownNorm) -> {
                    system.monitor().linearIteration(relative);
                    return ++steps[0] < INNER_STEPS;
                });
    }

    private void weigh(Vector r, Vector y) {
        norms.apply(REGULARITY - 1, r, weighted);
        system.multiply(Product.TRANSPOSED, weighted, y);
    }
}
