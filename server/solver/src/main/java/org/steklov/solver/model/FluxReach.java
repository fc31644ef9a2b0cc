package org.steklov.solver.model;

import java.util.BitSet;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.mesh.Faces;
import org.steklov.solver.partition.Space;

/** A flux may use the values of the species beyond its boundary and on it, and the gradients of those on its own side. */
record FluxReach(Model model, Terrain terrain, Condition flux) {
    /** Refuses the flux if it uses more than that on any of these faces, which are those of its own species' cells. */
    void require(int[] faces) {
        Geography geography = terrain.geography();
        boolean onSheet = geography.isOnSheet(flux.species());
        BitSet differentiated = Presence.differentiatedBy(flux.value());
        for (int other : Presence.readBy(flux.value()).stream()
                .filter(s -> onSheet || !geography.fills(s))
                .toArray()) {
            for (int face : faces) {
                requireValue(other, face);
                if (differentiated.get(other) && !geography.lives(other, geography.zoneOf(onSheet, Faces.cell(face)))) {
                    throw SteklovException.badInput(
                            flux.key(),
                            "it uses the gradient of " + name(other)
                                    + ", which is not known on this side of the boundary; use its value");
                }
            }
        }
    }

    private void requireValue(int other, int face) {
        Space space = terrain.cellsOf(flux.species()).space();
        int[] nodes = flux.site() instanceof Site.Spot ? space.nodesOfCell(Faces.cell(face)) : space.nodesOf(face);
        for (int node : nodes) {
            if (!terrain.unknowns().has(node, other)) {
                Extent home = new Extent(
                        model.species().get(other).region(),
                        !terrain.geography().isOnSheet(other));
                throw SteklovException.badInput(
                        flux.key(),
                        "it uses " + name(other) + ", which " + home.asHome() + " and has no value near "
                                + Text.point(space.point(node)));
            }
        }
    }

    private String name(int species) {
        return Text.quote(model.species().get(species).name());
    }
}
