package org.steklov.solver.nonlinear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.steklov.solver.system.Accuracy;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/**
 * When the iteration for a stage in time has converged. A small residual is not enough, since it is blind to rows of
 * small scale: each species' remaining error must look small, and no row may have been left behind.
 */
final class StageCriterion {
    /** A row that has fallen to this share of its largest residual is being solved. */
    private static final double CONTRACTED = 0.1;

    /** The remaining error is taken to be at most so many times the last change. */
    private static final double MOST_STEPS_LEFT = 10;

    /** A change this small beside the values may be rounding. */
    private static final double SETTLED = 1e-3;

    private final DiscreteSystem system;
    private final int species;
    private final double tolerance;
    private final Yardstick yardstick;
    private final Vector shares;
    private final double typicalShares;
    private final Vector largestResiduals;
    private final BitSet unsure = new BitSet();
    private double[] startSizes = {};
    private double[] norms = {};
    private double contraction;

    StageCriterion(DiscreteSystem system, double tolerance, Yardstick yardstick) {
        this.system = system;
        this.tolerance = tolerance;
        this.yardstick = yardstick;
        species = system.domain().species();
        shares = system.shares();
        typicalShares = shares.norms()[0];
        largestResiduals = system.newVector();
    }

    /** The mass that species which have all but vanished are measured as having. */
    double leastMass() {
        return typicalShares
                * IntStream.range(0, species)
                        .mapToDouble(s -> yardstick.of(s, 0))
                        .max()
                        .orElseThrow();
    }

    void begin(Vector values, Vector residual) {
        startSizes = values.largest();
        largestResiduals.setEach(row -> Math.abs(residual.at(row)));
        rescale(residual);
    }

    /** Takes note of a new Jacobian, whose rows give the residual its scale. */
    void rescale(Vector residual) {
        norms = residual.norms(system.rowSizes());
    }

    /** Takes note of a step, and returns whether every species is now accurate. */
    boolean holdsAfter(Vector change, Vector values, Vector residual, double shift) {
        double[] before = norms;
        rescale(residual);
        double[] changes = change.largest();
        double[] sizes = values.largest();
        double[] allowances = new double[species];
        Arrays.setAll(
                allowances,
                s -> Accuracy.allowed(tolerance) * Math.max(yardstick.of(s, sizes[s]), tolerance * startSizes[s]));
        double[] lags = laggingRows(residual, allowances, shift);
        contraction = 0;
        for (int s = 0; s < species; s++) {
            double allowed = allowances[s];
            double rate = norms[s] == 0 ? 0 : norms[s] / before[s];
            double error = changes[s] * (rate < 1 ? Math.min(MOST_STEPS_LEFT, rate / (1 - rate)) : MOST_STEPS_LEFT);
            boolean lagging = lags[s] > 0;
            unsure.set(s, lagging || error > allowed);
            if (unsure.get(s)) {
                contraction = Math.max(contraction, lagging && error <= allowed ? 1 : rate);
            }
        }
        return unsure.isEmpty();
    }

    /**
     * Positive for each species in which a row's residual has not fallen, and would matter if only the mass stood against
     * it. That asks nothing of the Jacobian, which may be stale.
     */
    private double[] laggingRows(Vector residual, double[] allowances, double shift) {
        double[] lags = residual.rows().max(row -> {
            double size = Math.abs(residual.at(row));
            boolean matters = size > allowances[row.species()] * shift * shares.at(row);
            return matters && size > CONTRACTED * largestResiduals.at(row) ? 1 : 0;
        });
        largestResiduals.setEach(row -> Math.max(largestResiduals.at(row), Math.abs(residual.at(row))));
        return lags;
    }

    /** The last step's reduction of the residual, in the worst species that is not yet accurate. */
    double contraction() {
        return contraction;
    }

    /** Whether what keeps the iteration from converging is rounding alone. */
    boolean holdsButForRounding(Residuals residuals, Vector change, Vector values, Vector residual) {
        if (!residuals.isSmall() && !(change.norm() <= SETTLED * values.norm())) {
            return false;
        }
        Vector left = system.newVector();
        system.beyondRounding(residual, values, left);
        double[] lefts = left.norms(system.rowSizes());
        return residuals.isSmallButForRounding(left)
                && unsure.stream().allMatch(s -> lefts[s] <= CONTRACTED * norms[s]);
    }
}
