package org.steklov.solver.nonlinear;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.system.Accuracy;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/** When Newton's method has converged: the residual is small, and the next correction would be negligible in every row. */
final class NewtonCriterion {
    /** A residual above the target passes for rounding only if its correction is no larger than this. */
    private static final double SETTLED = 1e-3;

    /** Rounding explains a species' residual if no more than this share of it is left over. */
    private static final double UNEXPLAINED = 0.1;

    private final DiscreteSystem system;
    private final Residuals residuals;
    private final Accuracy accuracy;
    private final double tolerance;
    private final Vector spare;

    NewtonCriterion(DiscreteSystem system, Residuals residuals, Accuracy accuracy, double tolerance, Vector spare) {
        this.system = system;
        this.residuals = residuals;
        this.accuracy = accuracy;
        this.tolerance = tolerance;
        this.spare = spare;
    }

    boolean holds(Vector values, Vector residual, Vector correction) {
        return accuracy.isNegligible(correction, values) && (residuals.isSmall() || isRounding(values, residual));
    }

    /** Whether rounding alone keeps it from holding: it explains the residual, as a whole and in each species' scaled rows. */
    boolean holdsButForRounding(Vector values, Vector residual, Vector correction) {
        boolean settled =
                residuals.isSmall() || accuracy.doubt(correction, values).share() <= SETTLED;
        if (!settled || !isRounding(values, residual)) {
            return false;
        }
        double[] unexplained = spare.norms(system.rowSizes());
        double[] whole = residual.norms(system.rowSizes());
        double[] changes = correction.largest();
        double[] sizes = values.largest();
        IntPredicate isSteady = s -> changes[s] <= Accuracy.allowed(tolerance) * sizes[s];
        // At rest the rate of an equilibrium is mere noise, so it is judged by the species that it moves.
        return IntStream.range(0, system.model().ownSpeciesCount()).allMatch(isSteady)
                || IntStream.range(0, sizes.length)
                        .allMatch(s -> unexplained[s] <= UNEXPLAINED * whole[s] || isSteady.test(s));
    }

    /** Leaves what rounding does not explain in the spare vector. */
    private boolean isRounding(Vector values, Vector residual) {
        system.beyondRounding(residual, values, spare);
        return residuals.isSmallButForRounding(spare);
    }

    Convergence evidence(Vector values) {
        if (!residuals.isSmall()) {
            // A species that starts at rest has no part in the first residual, though its rounding may be most of the
            // last.
            system.multiply(SparseMatrix.Product.OWN, values, spare);
            system.constraints().clear(spare);
            residuals.raiseReference(spare.norm());
        }
        return residuals.evidence();
    }
}
