package org.steklov.solver.system;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import org.steklov.Text;
import org.steklov.solver.vector.Formula;
import org.steklov.solver.vector.Vector;

/**
 * Judges a correction to a solution row by row, so that no region or species hides behind a larger one. A residual
 * cannot do that: it is small wherever the coefficients are.
 */
public final class Accuracy {
    /** How far a value's relative error may exceed the tolerance, which is meant for residuals. */
    private static final double SLACK = 100;

    /** The slack does not loosen a tolerance beyond this. */
    private static final double LOOSEST = 1e-4;

    /** No value is asked to be nearer than this, which is a few hundred roundings. */
    private static final double TIGHTEST = 1e-13;

    /** A value counts as at least this share of the largest in its species. */
    private static final double OF_SPECIES = 1e-3;

    /** A species counts as at least this share of the terms that cancel in it. */
    private static final double OF_TERMS = 1e-6;

    /** The largest of a correction's entries, each beside the size of its value. */
    public record Doubt(double share, int unknown) {}

    private final DiscreteSystem system;
    private final double tolerance;
    private final double[] startSizes;

    public Accuracy(DiscreteSystem system, double tolerance, Vector start) {
        this.system = system;
        this.tolerance = tolerance;
        startSizes = start.largest();
    }

    /** Lets these earlier sizes of the species count as the start, where they are larger. */
    public Accuracy after(double[] peaks) {
        Arrays.setAll(startSizes, s -> Math.max(startSizes[s], peaks[s]));
        return this;
    }

    /** The relative error that a tolerance allows in a value. */
    public static double allowed(double tolerance) {
        return Math.max(TIGHTEST, Math.min(SLACK * tolerance, Math.max(tolerance, LOOSEST)));
    }

    public boolean isNegligible(Vector correction, Vector values) {
        return doubt(correction, values, OF_SPECIES).share() <= allowed(tolerance);
    }

    /** The species of which only a negligible share of their start is left. */
    public BitSet vanishing(Vector values) {
        double[] sizes = values.largest();
        BitSet vanishing = new BitSet();
        for (int s = 0; s < sizes.length; s++) {
            vanishing.set(s, sizes[s] > 0 && sizes[s] <= allowed(tolerance) * startSizes[s]);
        }
        return vanishing;
    }

    /** The correction beside its whole species. */
    public Doubt doubt(Vector correction, Vector values) {
        return doubt(correction, values, 1);
    }

    private Doubt doubt(Vector correction, Vector values, double ofSpecies) {
        double[] floors = sizes(values);
        // A solution of zero can only be approached, so it is measured against the start.
        Arrays.setAll(floors, s -> Math.max(ofSpecies * floors[s], tolerance * startSizes[s]));
        Formula share = row -> {
            double ratio = Math.abs(correction.at(row)) / Math.max(Math.abs(values.at(row)), floors[row.species()]);
            return Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : ratio;
        };
        return values.rows().peaks(share).stream()
                .map(peak -> new Doubt(peak.value(), peak.unknown()))
                .max(Comparator.comparingDouble(Doubt::share))
                .orElseThrow();
    }

    private double[] sizes(Vector values) {
        double[] sizes = values.largest();
        double[] gross = sizes.length == 1 ? sizes.clone() : system.grossSizes(values);
        Arrays.setAll(sizes, s -> Math.max(Math.max(sizes[s], OF_TERMS * gross[s]), Double.MIN_NORMAL));
        return sizes;
    }

    /** Warns if a correction that can no longer be made smaller matters. */
    public void warnOfRounding(Vector correction, Vector values) {
        // The rate of an equilibrium is what is left of terms that cancel, and is often 0.
        Vector ofSpecies = correction.zeros();
        int ownSpecies = system.model().ownSpeciesCount();
        ofSpecies.setEach(row -> row.species() < ownSpecies ? correction.at(row) : 0);
        Doubt doubt = doubt(ofSpecies, values);
        if (doubt.share() > allowed(tolerance)) {
            system.monitor()
                    .warnOnce(
                            "rounding",
                            () -> "rounding keeps the tolerance from being met: "
                                    + system.nameOf(values.layout().speciesOf(doubt.unknown()))
                                    + " is uncertain by at least " + Text.number(Math.min(1, doubt.share()), 1)
                                    + " of its size near " + system.placeOf(doubt.unknown())
                                    + "; the contrast of the coefficients is too high for double precision, or the equations barely fix the solution");
        }
    }
}
