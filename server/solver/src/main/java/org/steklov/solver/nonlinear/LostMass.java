package org.steklov.solver.nonlinear;

import java.util.Arrays;
import java.util.BitSet;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/**
 * Warns when steps are so long beside diffusion across a cell that the mass drops out of their matrix. No iteration then
 * moves the mean of a species without a Dirichlet value, though its residual passes for rounding.
 */
final class LostMass {
    /** Down to this share of a row, the mass is safe from rounding. */
    private static final double SAFE = 1e-13;

    /** The share of a species' total that the stages may leave unbalanced, in all. */
    private static final double TOLERATED = 0.01;

    private final DiscreteSystem system;
    private final int species;
    private final BitSet anchored = new BitSet();
    private final double[] imbalances;

    /** For each species, the shift below which its mass is at risk. */
    private final double[] safeShifts;

    LostMass(DiscreteSystem system) {
        this.system = system;
        species = system.domain().species();
        system.constraints().fixed().stream()
                .forEach(unknown ->
                        anchored.set(system.domain().unknowns().layout().speciesOf(unknown)));
        imbalances = new double[species];
        safeShifts = new double[species];
    }

    /** Takes note of a new Jacobian. */
    void rescale() {
        double[] rows = sums(system.rowSizes());
        double[] masses = sums(system.capacities().shares());
        Arrays.setAll(safeShifts, s -> anchored.get(s) || masses[s] == 0 ? 0 : SAFE * rows[s] / masses[s]);
    }

    /** Looks at a stage that has been accepted. */
    void check(Vector residual, Vector values, double shift) {
        if (Arrays.stream(safeShifts).allMatch(safe -> shift >= safe)) {
            return;
        }
        double[] left = sums(residual);
        Vector masses = system.capacities().shares();
        double[] totals = values.rows().sums(row -> masses.at(row) * Math.abs(values.at(row)));
        BitSet decaying = decaying();
        for (int s = 0; s < species; s++) {
            // A decay that the matrix has kept holds the mean as well as the mass would.
            boolean atRisk = shift < safeShifts[s] && !decaying.get(s) && totals[s] > 0;
            imbalances[s] += atRisk ? Math.abs(left[s]) / (shift * totals[s]) : 0;
            if (imbalances[s] > TOLERATED) {
                String name = system.nameOf(s);
                system.monitor()
                        .warnOnce(
                                "rounding",
                                () -> "rounding keeps the total of " + name
                                        + " from being followed: diffusion across a cell is over 1e13 times faster than a step in time; a far smaller diffusion mixes just as well");
            }
        }
    }

    /** The species whose own rows make more than rounding of a uniform state. */
    private BitSet decaying() {
        Vector ones = system.newVector();
        ones.fill(1);
        Vector product = system.newVector();
        system.multiply(SparseMatrix.Product.OWN, ones, product);
        double[] rows = sums(system.rowSizes());
        double[] decays = sums(product);
        BitSet decaying = new BitSet();
        for (int s = 0; s < species; s++) {
            decaying.set(s, Math.abs(decays[s]) > SAFE * rows[s]);
        }
        return decaying;
    }

    private static double[] sums(Vector x) {
        return x.rows().sums(x::at);
    }
}
