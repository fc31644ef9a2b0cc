package org.steklov.solver.trust;

import org.steklov.solver.partition.Space;

/**
 * The square of an L2 error over some cells.
 *
 * @param inCut the part of those that a material's edge cuts
 * @param cutCells how many those are
 * @param largest the part of the worst cell
 * @param place a corner of that cell
 */
record SquaredError(double total, double inCut, double cutCells, double largest, double[] place) {
    static final SquaredError NONE = new SquaredError(0, 0, 0, 0, new double[0]);

    /** Fitted to the exact solutions of planes, circles and spheres, for each order. */
    private static final double[] SPREADING = {1, 0.3};

    SquaredError plus(SquaredError other) {
        SquaredError worse = other.largest > largest ? other : this;
        return new SquaredError(
                total + other.total, inCut + other.inCut, cutCells + other.cutCells, worse.largest, worse.place);
    }

    SquaredError withCutsOf(SquaredError other) {
        return new SquaredError(total, other.inCut, other.cutCells, largest, place);
    }

    /** As one of so many like it. */
    SquaredError times(double count) {
        return new SquaredError(count * total, count * inCut, count * cutCells, largest, place);
    }

    /** A misplaced edge shifts the solution as far out as the edge is wide, and not only in the cells that it cuts; on a line, everywhere. */
    double withSpreading(Space space) {
        double reach =
                space.dimension() <= 1 ? space.mesh().cellCount() : Math.pow(cutCells, 1.0 / (space.dimension() - 1));
        return total + SPREADING[space.element().order() - 1] * inCut * reach;
    }
}
