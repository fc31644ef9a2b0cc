package org.steklov.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.steklov.result.Compartment;
import org.steklov.result.Frame;
import org.steklov.result.Grid;
import org.steklov.util.Renumbering;

/** A compartment as a grid of its own, with only its nodes and its species. */
final class Excerpt {
    private final Compartment compartment;
    private final Grid grid;

    /** The whole grid's number for each of its nodes. */
    private final int[] nodes;

    Excerpt(Grid whole, Compartment compartment) {
        this.compartment = compartment;
        Cells cells = Cells.of(whole, compartment);
        int[] own = cells.nodes().clone();
        nodes = Renumbering.inPlace(own, cells.count());
        int axes = cells.element().axes();
        double[] points = new double[nodes.length * axes];
        Arrays.setAll(points, i -> whole.points()[nodes[i / axes] * axes + i % axes]);
        boolean isRegion = compartment.dimension() == whole.element().dimension();
        UnaryOperator<int[]> pick = byCell -> isRegion
                ? Arrays.stream(compartment.members()).map(cell -> byCell[cell]).toArray()
                : new int[cells.count()];
        grid = new Grid(
                cells.element(),
                whole.height(),
                points,
                own,
                pick.apply(whole.regions()),
                pick.apply(whole.subdomains()));
    }

    /** One for each compartment, but for the ends of a line, which are mere points. */
    static List<Excerpt> of(Grid grid) {
        return grid.compartments().stream()
                .filter(compartment -> compartment.dimension() > 0)
                .map(compartment -> new Excerpt(grid, compartment))
                .toList();
    }

    Folder.Content content() {
        return Folder.Content.ofCompartment(compartment);
    }

    void write(Frame frame, OutputStream out) throws IOException {
        List<Integer> species = compartment.species();
        Vtu.write(
                grid,
                new Frame(
                        frame.index(),
                        frame.time(),
                        species.stream().map(frame.species()::get).toList(),
                        species.stream()
                                .map(frame.fields()::get)
                                .map(field -> Arrays.stream(nodes)
                                        .mapToDouble(node -> field[node])
                                        .toArray())
                                .toList()),
                out);
    }
}
