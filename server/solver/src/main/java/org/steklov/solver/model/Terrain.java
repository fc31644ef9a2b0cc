package org.steklov.solver.model;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Space;
import org.steklov.solver.partition.Unknowns;

/** A model's geography on a decomposed mesh: the cells, the unknowns and the edge that each species has. */
public final class Terrain {
    private final Geography geography;
    private final Decomposition bulk;
    private final Decomposition sheet;
    private final Unknowns unknowns;

    /** By the first species of each habitat. */
    private final Map<Integer, OuterFaces> edges = new HashMap<>();

    public Terrain(Geography geography, Decomposition decomposition) {
        this.geography = geography;
        bulk = decomposition;
        sheet = geography.sheetFaces().length == 0 ? bulk : bulk.onFaces(geography.sheetFaces());
        unknowns = geography.hasCompartments()
                ? new Unknowns(
                        bulk,
                        geography.habitats().stream()
                                .map(Geography.Habitat::nodes)
                                .toList())
                : new Unknowns(bulk, geography.habitats().size());
    }

    public Geography geography() {
        return geography;
    }

    public Unknowns unknowns() {
        return unknowns;
    }

    /** The mesh's own cells, or those of the sheet. */
    public Decomposition cells(boolean onSheet) {
        return onSheet ? sheet : bulk;
    }

    /** Those among which a species lives. */
    public Decomposition cellsOf(int species) {
        return cells(geography.isOnSheet(species));
    }

    /** The faces of those cells that bound a species' region, but for the periodic ones. */
    public OuterFaces edgeOf(int species) {
        return edges.computeIfAbsent(geography.firstAlike(species), first -> {
            Space space = cellsOf(first).space();
            int[] faces = geography.fills(first)
                    ? bulk.outerFaces()
                    : space.facesRound(IntStream.range(0, space.mesh().cellCount())
                            .filter(cell -> geography.livesIn(first, cell))
                            .toArray());
            return new OuterFaces(space, faces, geography.isOnSheet(first));
        });
    }
}
