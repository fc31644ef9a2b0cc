package org.steklov.solver.nonlinear;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.steklov.solver.system.Accuracy;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.work.Vectors;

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
    private final double[] shares;
    private final double typicalShares;
    private final double[] largestResiduals;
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
        typicalShares = system.vectors().norms(shares, null, species)[0];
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

    void begin(double[] values, double[] residual) {
        startSizes = Vectors.largest(values, species);
        for (int i = 0; i < residual.length; i++) {
            largestResiduals[i] = Math.abs(residual[i]);
        }
        rescale(residual);
    }

    /** Takes note of a new Jacobian, whose rows give the residual its scale. */
    void rescale(double[] residual) {
        norms = system.vectors().norms(residual, system.rowSizes(), species);
    }

    /** Takes note of a step, and returns whether every species is now accurate. */
    boolean holdsAfter(double[] change, double[] values, double[] residual, double shift) {
        double[] before = norms;
        rescale(residual);
        double[] changes = Vectors.largest(change, species);
        double[] sizes = Vectors.largest(values, species);
        contraction = 0;
        for (int s = 0; s < species; s++) {
            double allowed =
                    Accuracy.allowed(tolerance) * Math.max(yardstick.of(s, sizes[s]), tolerance * startSizes[s]);
            double rate = norms[s] == 0 ? 0 : norms[s] / before[s];
            double error = changes[s] * (rate < 1 ? Math.min(MOST_STEPS_LEFT, rate / (1 - rate)) : MOST_STEPS_LEFT);
            boolean lagging = hasLaggingRow(s, residual, allowed * shift);
            unsure.set(s, lagging || error > allowed);
            if (unsure.get(s)) {
                contraction = Math.max(contraction, lagging && error <= allowed ? 1 : rate);
            }
        }
        return unsure.isEmpty();
    }

    /**
     * Whether a row's residual has not fallen, and would matter if only the mass stood against it. That asks nothing of
     * the Jacobian, which may be stale.
     */
    private boolean hasLaggingRow(int s, double[] residual, double harmlessDensity) {
        boolean lagging = false;
        for (int i = s; i < residual.length; i += species) {
            double size = Math.abs(residual[i]);
            lagging |= size > harmlessDensity * shares[i] && size > CONTRACTED * largestResiduals[i];
            if (size > largestResiduals[i]) {
                largestResiduals[i] = size;
            }
        }
        return lagging;
    }

    /** The last step's reduction of the residual, in the worst species that is not yet accurate. */
    double contraction() {
        return contraction;
    }

    /** Whether what keeps the iteration from converging is rounding alone. */
    boolean holdsButForRounding(Residuals residuals, double[] change, double[] values, double[] residual) {
        Vectors vectors = system.vectors();
        if (!residuals.isSmall() && !(vectors.norm(change) <= SETTLED * vectors.norm(values))) {
            return false;
        }
        double[] left = system.newVector();
        system.beyondRounding(residual, values, left);
        double[] lefts = vectors.norms(left, system.rowSizes(), species);
        return residuals.isSmallButForRounding(left)
                && unsure.stream().allMatch(s -> lefts[s] <= CONTRACTED * norms[s]);
    }
}
