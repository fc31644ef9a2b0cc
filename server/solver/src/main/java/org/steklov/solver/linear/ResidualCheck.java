package org.steklov.solver.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.sparse.SparseMatrix.Product;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/** Accepts a linear solve only by its recomputed residual: as a whole, and in each species on its own. */
final class ResidualCheck {
    /** Each species must come this near the tolerance, in rows scaled to unit size. The norms differ, so it cannot be 1. */
    private static final double SPECIES_SLACK = 30;

    /**
     * What a residual shows. Its vectors hold until the next check.
     *
     * @param relative the residual's norm over that of the right-hand side
     * @param small whether it meets the tolerance as a whole
     * @param divisors if it does, but some species was left behind: what makes each species' rows count alike
     */
    record Verdict(
            Vector residual,
            double relative,
            boolean small,
            @Nullable Vector divisors) {
        boolean isEven() {
            return divisors == null;
        }

        boolean isAccepted() {
            return small && isEven();
        }
    }

    private final DiscreteSystem system;
    private final Vector residual;

    ResidualCheck(DiscreteSystem system) {
        this.system = system;
        residual = system.newVector();
    }

    /** Once x has {@code settled}, so that corrections hardly move it, what rounding puts into the residual is excused. */
    Verdict of(Vector b, Vector x, double tolerance, boolean settled) {
        system.multiply(Product.PLAIN, x, residual);
        residual.setSum(1, b, -1, residual);
        double size = b.norm();
        double relative = residual.norm() / size;
        Vector judged = residual;
        if (settled) {
            judged = system.newVector();
            system.beyondRounding(residual, x, judged);
        }
        boolean small = (settled ? judged.norm() / size : relative) <= tolerance;
        return new Verdict(residual, relative, small, small ? divisorsIfUneven(b, x, judged, tolerance) : null);
    }

    private @Nullable Vector divisorsIfUneven(Vector b, Vector x, Vector judged, double tolerance) {
        Vector rowSizes = system.rowSizes();
        double[] left = judged.norms(rowSizes);
        double[] scales = b.norms(rowSizes);
        if (isEachSpeciesSolved(left, scales, tolerance)) {
            return null;
        }
        // A species that is fed by others has no load of its own.
        Vector spare = system.newVector();
        system.multiply(Product.OWN, x, spare);
        double[] flows = spare.norms(rowSizes);
        if (!system.model().equilibria().isEmpty()) {
            // An equilibrium's rows have nothing of their own either, but terms that are to cancel.
            system.multiply(Product.ABSOLUTE, x, spare);
            int own = system.model().ownSpeciesCount();
            System.arraycopy(spare.norms(rowSizes), own, flows, own, flows.length - own);
        }
        Arrays.setAll(scales, s -> Math.max(scales[s], flows[s]));
        if (isEachSpeciesSolved(left, scales, tolerance)) {
            return null;
        }
        Arrays.setAll(scales, s -> scales[s] + left[s] > 0 ? scales[s] + left[s] : 1);
        spare.setEach(row -> rowSizes.at(row) * scales[row.species()]);
        return spare;
    }

    private static boolean isEachSpeciesSolved(double[] left, double[] scales, double tolerance) {
        return IntStream.range(0, left.length).allMatch(s -> left[s] <= SPECIES_SLACK * tolerance * scales[s]);
    }
}
