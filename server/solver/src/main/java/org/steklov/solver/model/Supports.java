package org.steklov.solver.model;

import java.util.Arrays;
import java.util.BitSet;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.steklov.mesh.Faces;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Space;

/** The mesh nodes at which each of a model's entries applies. They are listed when first wanted. */
public final class Supports {
    private final Decomposition decomposition;
    private final int[] zoneOf;
    private final Boundaries boundaries;
    private final IntObjectHashMap<int[]> zones = new IntObjectHashMap<>();
    private final IntObjectHashMap<int[]> fluxes = new IntObjectHashMap<>();

    public Supports(Model model, Decomposition decomposition, Boundaries boundaries) {
        this.decomposition = decomposition;
        this.boundaries = boundaries;
        zoneOf = model.zoneOf();
    }

    public Decomposition decomposition() {
        return decomposition;
    }

    public int[] of(Entry entry) {
        return switch (entry.role()) {
            case FLUX ->
                fluxes.getIfAbsentPutWithKey(
                        entry.place(), flux -> onFaces(boundaries.fluxFaces().get(flux)));
            case POINT ->
                decomposition
                        .space()
                        .nodesOfCell(Faces.cell(boundaries.fluxFaces().get(entry.place())[0]));
            case DIRICHLET -> boundaries.dirichletNodes().get(entry.place());
            default -> ofZone(entry.place());
        };
    }

    /** The outer {@linkplain Faces faces} of a flux or a Dirichlet value. */
    public int[] facesOf(Entry entry) {
        return (entry.role() == Entry.Role.DIRICHLET ? boundaries.dirichletFaces() : boundaries.fluxFaces())
                .get(entry.place());
    }

    public int[] ofZone(int zone) {
        return zones.getIfAbsentPut(zone, () -> {
            BitSet nodes = inCells(zone);
            decomposition.space().seams().dropImages(nodes);
            return nodes.stream().toArray();
        });
    }

    /** With every side of a periodic seam. */
    int[] withImages(int zone) {
        return decomposition.space().seams().imageCount() == 0
                ? ofZone(zone)
                : inCells(zone).stream().toArray();
    }

    private BitSet inCells(int zone) {
        Space space = decomposition.space();
        BitSet nodes = new BitSet(space.nodeCount());
        nodes.set(0, space.nodeCount(), zoneOf.length == 0);
        int stride = space.element().nodes();
        for (int cell = 0; cell < zoneOf.length; cell++) {
            for (int a = 0; zoneOf[cell] == zone && a < stride; a++) {
                nodes.set(space.cells()[cell * stride + a]);
            }
        }
        return nodes;
    }

    private int[] onFaces(int[] faces) {
        Space space = decomposition.space();
        return Arrays.stream(faces)
                .flatMap(face -> Arrays.stream(space.nodesOf(face)))
                .sorted()
                .distinct()
                .toArray();
    }
}
