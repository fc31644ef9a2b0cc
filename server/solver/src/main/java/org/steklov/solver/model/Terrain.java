package org.steklov.solver.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steklov.mesh.Faces;
import org.steklov.solver.carving.Sides;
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

    /** The two sides of each face between zones, once they have been needed. */
    private int @Nullable [] borders;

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

    private int[] edgeInBulk(int species) {
        if (geography.fills(species)) {
            return bulk.outerFaces();
        }
        if (borders == null) {
            borders = Sides.borders(bulk.space().mesh(), geography.zoneOf());
        }
        int[] pairs = borders;
        IntPredicate isOwn = face -> geography.livesIn(species, Faces.cell(face));
        IntStream inner = IntStream.range(0, pairs.length)
                .filter(side -> isOwn.test(pairs[side]) && !isOwn.test(pairs[side ^ 1]))
                .map(side -> pairs[side]);
        IntPredicate hasIt = cell -> geography.livesIn(species, cell);
        IntStream onSeams = bulk.space().seams().facesBetween(hasIt, hasIt.negate());
        return Stream.of(Arrays.stream(bulk.outerFaces()).filter(isOwn), inner, onSeams)
                .flatMapToInt(faces -> faces)
                .toArray();
    }

    /** The faces of those cells that bound a species' region. A periodic side does only where the region ends on it. */
    public OuterFaces edgeOf(int species) {
        return edges.computeIfAbsent(geography.firstAlike(species), first -> {
            Space space = cellsOf(first).space();
            int[] faces = geography.isOnSheet(first)
                    ? space.facesRound(IntStream.range(0, space.mesh().cellCount())
                            .filter(cell -> geography.livesIn(first, cell))
                            .toArray())
                    : edgeInBulk(first);
            return new OuterFaces(space, faces, geography.isOnSheet(first));
        });
    }

    /** The faces inside the mesh at which one of these fluxes is a species' reaction, ascending. */
    public int[] membranesOf(int species, List<Condition> fluxes) {
        int[] reacting = fluxes.stream()
                .filter(flux -> flux.species() == species)
                .flatMapToInt(flux ->
                        flux.site() instanceof Site.Beside beside ? Arrays.stream(beside.faces()) : IntStream.empty())
                .toArray();
        int[] outer = reacting.length == 0
                ? reacting
                : Arrays.stream(bulk.outerFaces()).sorted().toArray();
        return Arrays.stream(reacting)
                .filter(face -> Arrays.binarySearch(outer, face) < 0)
                .sorted()
                .distinct()
                .toArray();
    }

    /**
     * Some faces of the mesh, with each that parts two subdomains as the cell of the first zone has it. One subdomain then has all of a
     * membrane's terms there, so that its matrix is symmetric if the whole is.
     */
    public int[] onFirstSides(int[] faces) {
        Space space = bulk.space();
        int[] shared = IntStream.range(0, faces.length)
                .filter(i -> Arrays.stream(space.verticesOf(faces[i]))
                        .allMatch(vertex -> bulk.position(vertex) < bulk.interfaceNodes()))
                .toArray();
        Sides sides = Sides.of(
                space.mesh(),
                Arrays.stream(shared)
                        .flatMap(i -> Arrays.stream(space.verticesOf(faces[i])))
                        .toArray());
        int[] moved = faces.clone();
        for (int k = 0; k < shared.length; k++) {
            int[] both = sides.of(k);
            int last = both[both.length - 1];
            moved[shared[k]] = geography.zoneOf(false, Faces.cell(last)) < geography.zoneOf(false, Faces.cell(both[0]))
                    ? last
                    : both[0];
        }
        return moved;
    }
}
