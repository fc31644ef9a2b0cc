package org.steklov.output;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.steklov.result.Compartment;
import org.steklov.result.Grid;

/** Draws a field on a grid, with a title and axes. */
interface Plot {
    /** Pictures that share a scale. A time of NaN is not shown. */
    @FunctionalInterface
    interface Scaled {
        Canvas draw(String name, double time, double[] field);
    }

    /** On a line, a curve; for a surface in space, two views of it; else a map of colours. Species that live alike share one. */
    static IntFunction<Plot> bySpecies(Grid grid, int longerSide) {
        Map<Optional<Compartment>, Plot> known = new HashMap<>();
        return species -> known.computeIfAbsent(Cells.homeOf(grid, species), home -> {
            if (grid.element().axes() == 1) {
                return Profile.ofSpecies(grid, species, longerSide);
            }
            boolean filling =
                    home.map(Compartment::dimension).orElse(grid.element().dimension())
                            == grid.element().axes();
            return filling || grid.element().axes() == 2
                    ? new Slice(grid, home, longerSide)
                    : new Views(Cells.ofSpecies(grid, species), longerSide);
        });
    }

    Scaled scaled(double min, double max);
}
