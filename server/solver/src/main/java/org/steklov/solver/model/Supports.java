package org.steklov.solver.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.steklov.mesh.Faces;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Sites;
import org.steklov.solver.partition.Space;
import org.steklov.solver.team.Each;

/** The mesh nodes at which each of a model's entries applies. They are listed when first wanted. */
public final class Supports {
    private final Terrain terrain;
    private final Decomposition decomposition;
    private final Boundaries boundaries;
    private final IntObjectHashMap<int[]> zones = new IntObjectHashMap<>();
    private final IntObjectHashMap<int[]> fluxes = new IntObjectHashMap<>();

    private final IntObjectHashMap<int[]> zonesWithImages = new IntObjectHashMap<>();
    private final IdentityHashMap<int[], Each<Sites>> dealt = new IdentityHashMap<>();

    public Supports(Terrain terrain, Boundaries boundaries) {
        this.terrain = terrain;
        decomposition = terrain.cells(false);
        this.boundaries = boundaries;
    }

    public Terrain terrain() {
        return terrain;
    }

    public Decomposition decomposition() {
        return decomposition;
    }

    public int[] of(Entry entry) {
        return switch (entry.role()) {
            case FLUX ->
                fluxes.getIfAbsentPutWithKey(
                        entry.place(),
                        flux -> onFaces(
                                terrain.cellsOf(entry.species()).space(),
                                boundaries.fluxFaces().get(flux)));
            case POINT ->
                terrain.cellsOf(entry.species())
                        .space()
                        .nodesOfCell(Faces.cell(boundaries.fluxFaces().get(entry.place())[0]));
            case DIRICHLET -> boundaries.dirichletNodes().get(entry.place());
            default -> ofZone(entry.place());
        };
    }

    /** An entry's nodes, as the members own them. */
    public Each<Sites> sitesOf(Entry entry) {
        return sitesAt(of(entry));
    }

    /** Likewise any of the lists that it gives, which go out only once. */
    public Each<Sites> sitesAt(int[] nodes) {
        return dealt.computeIfAbsent(nodes, decomposition.spread()::sites);
    }

    /** The {@linkplain Faces faces} of a flux or a Dirichlet value, among those of its species' cells. */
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
                : zonesWithImages.getIfAbsentPut(
                        zone, () -> inCells(zone).stream().toArray());
    }

    private BitSet inCells(int zone) {
        Geography geography = terrain.geography();
        Space space = terrain.cells(geography.isSheet(zone)).space();
        int[] zoneOf = geography.isSheet(zone) ? geography.sheetZoneOf() : geography.zoneOf();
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

    private static int[] onFaces(Space space, int[] faces) {
        return Arrays.stream(faces)
                .flatMap(face -> Arrays.stream(space.nodesOf(face)))
                .sorted()
                .distinct()
                .toArray();
    }
}
