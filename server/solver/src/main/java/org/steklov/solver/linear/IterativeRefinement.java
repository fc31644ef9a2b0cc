package org.steklov.solver.linear;

import java.util.OptionalDouble;
import org.steklov.solver.sparse.SparseMatrix.Product;
import org.steklov.solver.system.Accuracy;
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

    private IterativeRefinement() {}

    /** Returns the cells' residual over the load, unless the corrections do not settle or it is more than rounding explains. */
    static OptionalDouble refine(
            DiscreteSystem system, LinearSolver solver, Vector values, double tolerance, double load) {
        Vector defect = system.newVector();
        Vector spare = system.newVector();
        double lastChange = correct(system, solver, values, tolerance, defect, spare);
        double residual = load == 0 ? 0 : defect.norm() / load;
        system.beyondRounding(defect, values, spare);
        boolean small = residual <= tolerance && lastChange <= MEANINGLESS;
        boolean smallButForRounding = spare.norm() <= tolerance * load && lastChange <= SETTLED;
        return small || smallButForRounding ? OptionalDouble.of(residual) : OptionalDouble.empty();
    }

    /** Leaves the cells' residual in {@code defect}, and returns the last correction's size beside the solution. */
    private static double correct(
            DiscreteSystem system, LinearSolver solver, Vector values, double tolerance, Vector defect, Vector change) {
        Accuracy accuracy = new Accuracy(system, tolerance, system.newVector());
        double size = Double.POSITIVE_INFINITY;
        double shrinkage = 0;
        Vector previous = system.newVector();
        for (int i = 0; i < MOST_CORRECTIONS && shrinkage <= SHRINKING; i++) {
            system.residual(State.steady(0, values), defect);
            solver.solve(defect, change, CORRECTION_TOLERANCE);
            previous.set(values);
            values.add(-1, change);
            double before = size;
            size = accuracy.doubt(change, values).share();
            if (accuracy.isNegligible(change, values)) {
                // The matrix's doubt is a share of what it multiplies, so for so small a step it is as good as the
                // cells.
                previous.add(-1, values);
                system.multiply(Product.PLAIN, previous, change);
                defect.add(-1, change);
                return size;
            }
            shrinkage = size / before;
        }
        // Steps that shrink slowly have many more like them still to come.
        change.setScaled(shrinkage < 1 ? 1 / (1 - shrinkage) : 1, change);
        accuracy.warnOfRounding(change, values);
        system.residual(State.steady(0, values), defect);
        return size;
    }
}
