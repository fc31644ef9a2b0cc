package org.steklov.solver.nonlinear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.steklov.solver.system.Accuracy;
import org.steklov.solver.system.Capacities;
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
    private final Capacities capacities;

    /** Each row's residual of largest magnitude, in the iterations before the present one. */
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
        capacities = system.capacities();
        largestResiduals = system.newVector();
    }

    /** The mass that species which have all but vanished are measured as having. */
    double leastMass() {
        return IntStream.range(0, species)
                .mapToDouble(s -> capacities.norm(s) * yardstick.of(s, 0))
                .max()
                .orElseThrow();
    }

    void begin(Vector values, Vector residual) {
        startSizes = values.largest();
        largestResiduals.set(residual);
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
        double[] allowed = allowedErrors(values.largest());
        unsure.clear();
        contraction = 0;
        for (int s = 0; s < species; s++) {
            double rate = norms[s] == 0 ? 0 : norms[s] / before[s];
            double stepsLeft = rate < 1 ? Math.min(MOST_STEPS_LEFT, rate / (1 - rate)) : MOST_STEPS_LEFT;
            if (changes[s] * stepsLeft > allowed[s]) {
                doubt(s, rate);
            }
        }
        if (unsure.cardinality() < species) {
            doubtLaggingRows(residual, allowed, shift);
        }
        largestResiduals.raiseToMagnitudeOf(residual);
        return unsure.isEmpty();
    }

    private double[] allowedErrors(double[] sizes) {
        double[] allowed = new double[species];
        Arrays.setAll(
                allowed,
                s -> Accuracy.allowed(tolerance) * Math.max(yardstick.of(s, sizes[s]), tolerance * startSizes[s]));
        return allowed;
    }

    private void doubt(int ofSpecies, double rate) {
        unsure.set(ofSpecies);
        contraction = Math.max(contraction, rate);
    }

    /**
     * A row lags if its residual has not fallen, and would matter if only the mass stood against it. That asks nothing of the
     * Jacobian, which may be stale; only a row without a mass has to go by that.
     *
     * @param allowed each species' error that does not matter
     */
    private void doubtLaggingRows(Vector residual, double[] allowed, double shift) {
        double[] sizes = residual.largest();
        int[] suspects = IntStream.range(0, species)
                .filter(s -> !unsure.get(s) && sizes[s] > allowed[s] * shift * capacities.least())
                .toArray();
        if (suspects.length == 0) {
            return;
        }
        Vector masses = capacities.shares();
        Vector rowSizes = system.rowSizes();
        Vector largest = largestResiduals;
        double[] lags = residual.rows().max(row -> {
            double size = Math.abs(residual.at(row));
            boolean matters =
                    size > allowed[row.species()] * (masses.at(row) > 0 ? shift * masses.at(row) : rowSizes.at(row));
            return matters && size > CONTRACTED * Math.abs(largest.at(row)) ? size : 0;
        });
        Arrays.stream(suspects).filter(s -> lags[s] > 0).forEach(s -> doubt(s, 1));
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
