package org.steklov.output;

import org.steklov.result.Grid;

/** Draws a field on a grid, with a title and axes. */
interface Plot {
    /** Pictures that share a scale. A time of NaN is not shown. */
    @FunctionalInterface
    interface Scaled {
        Canvas draw(String name, double time, double[] field);
    }

    /** On a line, a curve; else a map of colours. */
    static Plot of(Grid grid, int longerSide) {
        return grid.element().dimension() == 1 ? new Profile(grid, longerSide) : new Slice(grid, longerSide);
    }

    Scaled scaled(double min, double max);
}
