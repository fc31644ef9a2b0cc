package org.steklov.output;

import java.util.Arrays;
import java.util.Optional;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.result.Compartment;
import org.steklov.result.Grid;

/** Cells of one element on a grid's nodes: all of the grid's, or those of a compartment. */
record Cells(Element element, double[] points, int[] nodes) {
    static Cells of(Grid grid) {
        return new Cells(grid.element(), grid.points(), grid.cells());
    }

    static Cells of(Grid grid, Compartment compartment) {
        Element element = grid.element();
        if (compartment.dimension() < element.dimension()) {
            return new Cells(element.face(), grid.points(), compartment.members());
        }
        return of(grid).select(compartment.members());
    }

    /** Those in which a species lives. */
    static Cells ofSpecies(Grid grid, int species) {
        return homeOf(grid, species).map(home -> of(grid, home)).orElseGet(() -> of(grid));
    }

    /** None if the species has the whole grid. */
    static Optional<Compartment> homeOf(Grid grid, int species) {
        return grid.compartments().stream()
                .filter(compartment -> compartment.species().contains(species))
                .findFirst();
    }

    Cells select(int[] cells) {
        int each = element.nodes();
        int[] own = new int[cells.length * each];
        Arrays.setAll(own, at -> nodes[cells[at / each] * each + at % each]);
        return new Cells(element, points, own);
    }

    /** The faces that no two of them share. */
    Cells skin() {
        return new Cells(
                element.face(),
                points,
                Faces.asCells(element, nodes, Faces.exposed(element, nodes, points.length / element.axes())));
    }

    int count() {
        return nodes.length / element.nodes();
    }

    int node(int cell, int local) {
        return nodes[cell * element.nodes() + local];
    }

    double coordinate(int cell, int corner, int axis) {
        return axis < element.axes() ? points[node(cell, corner) * element.axes() + axis] : 0;
    }

    Bounds bounds() {
        double[] low = new double[element.axes()];
        double[] high = new double[low.length];
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        for (int node : nodes) {
            for (int axis = 0; axis < low.length; axis++) {
                low[axis] = Math.min(low[axis], points[node * low.length + axis]);
                high[axis] = Math.max(high[axis], points[node * low.length + axis]);
            }
        }
        return new Bounds(low, high);
    }
}
