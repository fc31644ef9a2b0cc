package org.steklov.solver.linear;

import java.util.OptionalDouble;
import org.steklov.solver.sparse.SparseMatrix.Product;
import org.steklov.solver.system.Accuracy;
import org.steklov.solver.system.Contrast;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/**
 * Corrects a linear problem's solution until that changes no row. Where rows differ greatly in size the residual hides errors,
 * and the matrix itself is in doubt, since beside a large diffusion its rows no longer sum to zero. The cells' own residual
 * works on differences and has no such error.
 */
final class IterativeRefinement {
    /** A correction is solved for to this share of its residual, which is enough to tell its size. */
    private static final double CORRECTION_TOLERANCE = 1e-3;

    /** Corrections that shrink by less than this have reached what rounding allows. */
    private static final double SHRINKING = 0.7;

    /** At the slowest rate that counts as shrinking, this many gain over four digits. */
    private static final int MOST_CORRECTIONS = 30;

    /** If they are still larger than this beside the solution, and the residual is above the tolerance, there is none. */
    private static final double SETTLED = 1e-3;

    /** If they are larger than this, there is none whatever the residual. */
    private static final double MEANINGLESS = 0.1;

    /** Beyond this, several rough corrections cost less than one that is to leave a harmless residual. */
    private static final double MOST_GAIN = 1e-6;

    private final DiscreteSystem system;
    private final LinearSolver solver;
    private final Vector values;
    private final double tolerance;
    private final double correctionTolerance;
    private final Accuracy accuracy;

    /** The cells' residual. */
    private final Vector defect;

    private final Vector change;
    private final Vector spare;

    private IterativeRefinement(
            DiscreteSystem system, LinearSolver solver, Vector values, double tolerance, double correctionTolerance) {
        this.correctionTolerance = correctionTolerance;
        this.system = system;
        this.solver = solver;
        this.values = values;
        this.tolerance = tolerance;
        defect = system.newVector();
        change = system.newVector();
        spare = system.newVector();
        accuracy = new Accuracy(system, tolerance, /* start= */ spare);
    }

    /** Returns the cells' residual over the load, unless the corrections do not settle or it is more than rounding explains. */
    static OptionalDouble refine(
            DiscreteSystem system, LinearSolver solver, Vector values, double tolerance, Vector load) {
        double harmless = new Contrast(system).harmlessResidual(load, tolerance);
        return new IterativeRefinement(system, solver, values, tolerance, CORRECTION_TOLERANCE).refine(load, harmless);
    }

    /** Likewise where there are {@link Traps}, beside which no residual is harmless. */
    static OptionalDouble refineBesideTrap(
            DiscreteSystem system, LinearSolver solver, Vector values, double tolerance, Vector load) {
        return new IterativeRefinement(system, solver, values, tolerance, Traps.CORRECTION_TOLERANCE)
                .refine(load, /* harmless= */ 0);
    }

    private OptionalDouble refine(Vector load, double harmless) {
        system.residual(State.steady(0, values), defect);
        double lastChange = defect.norm() <= harmless || correctOnce(harmless) ? 0 : correctUntilNegligible();
        double size = load.norm();
        double residual = size == 0 ? 0 : defect.norm() / size;
        system.beyondRounding(defect, values, spare);
        boolean small = residual <= tolerance && lastChange <= MEANINGLESS;
        boolean smallButForRounding = spare.norm() <= tolerance * size && lastChange <= SETTLED;
        return small || smallButForRounding ? OptionalDouble.of(residual) : OptionalDouble.empty();
    }

    /** Returns whether one small correction leaves a harmless residual, but for the rounding of its sum with the values. If not, it is not made. */
    private boolean correctOnce(double harmless) {
        double gain = Corrections.AIM * harmless / defect.norm();
        if (!(gain >= MOST_GAIN)) {
            return false;
        }
        solver.approximate(defect, change, gain);
        system.multiply(Product.PLAIN, change, spare);
        spare.add(-1, defect);
        double left = spare.norm();
        system.multiply(Product.ABSOLUTE, change, spare);
        if (!(left + Math.ulp(1.0) * spare.norm() <= harmless && change.norm() <= SETTLED * values.norm())) {
            return false;
        }
        spare.set(values);
        values.add(-1, change);
        followByTheMatrix();
        return true;
    }

    /** Returns the last correction's size beside the solution. */
    private double correctUntilNegligible() {
        double size = Double.POSITIVE_INFINITY;
        double shrinkage = 0;
        for (int i = 0; i < MOST_CORRECTIONS && shrinkage <= SHRINKING; i++) {
            solver.requireFinished(solver.solve(defect, change, correctionTolerance));
            spare.set(values);
            values.add(-1, change);
            double before = size;
            size = accuracy.doubt(change, values).share();
            if (accuracy.isNegligible(change, values)) {
                followByTheMatrix();
                return size;
            }
            system.residual(State.steady(0, values), defect);
            shrinkage = size / before;
        }
        // Steps that shrink slowly have many more like them still to come.
        change.setScaled(shrinkage < 1 ? 1 / (1 - shrinkage) : 1, change);
        accuracy.warnOfRounding(change, values);
        return size;
    }

    /**
     * Takes the defect from the values in {@link #spare} to the present ones. The matrix's doubt is a share of what it multiplies, so
     * for a small step it is as good as the cells.
     */
    private void followByTheMatrix() {
        spare.add(-1, values);
        system.multiply(Product.PLAIN, spare, change);
        defect.add(-1, change);
    }
}
