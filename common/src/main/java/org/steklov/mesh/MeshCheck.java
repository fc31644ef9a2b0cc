package org.steklov.mesh;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.steklov.Cancellation;
import org.steklov.Limit;
import org.steklov.Text;

/** The validation that every mesh from outside passes, whether it comes as a file or as arrays. */
public final class MeshCheck {
    private static final int CELLS_BETWEEN_CHECKS = 65_536;

    private final Mesh mesh;
    private final MeshNames names;
    private final int corners;

    private MeshCheck(Mesh mesh, MeshNames names) {
        this.mesh = mesh;
        this.names = names;
        corners = mesh.dimension() + 1;
    }

    /** Refuses a mesh that cannot be solved on, and returns a warning for one that may not be what was meant. */
    public static Optional<String> validate(Mesh mesh, MeshNames names, Cancellation cancellation) {
        MeshCheck check = new MeshCheck(mesh, names);
        check.lengths();
        check.coordinates();
        check.cellVertices();
        Limit.GROUPS.check(
                names.key(), mesh.regions().size() + mesh.boundaries().size());
        mesh.regions().forEach(check::region);
        mesh.boundaries().forEach(check::boundary);
        BitSet inverted = check.invertedCells(cancellation);
        if (mesh.isCurved()) {
            check.refuseBranches();
            return Optional.empty();
        }
        return new Tiling(mesh, names, cancellation).check(inverted);
    }

    private void lengths() {
        if (mesh.dimension() < 1 || mesh.dimension() > 3) {
            throw names.refusal("the dimension must be 1, 2 or 3");
        }
        if (mesh.axes() != mesh.dimension() && mesh.axes() != 3) {
            throw names.refusal("a vertex must have as many coordinates as the dimension, or 3");
        }
        if (mesh.points().length % mesh.axes() != 0) {
            throw names.refusal("vertex " + mesh.vertexCount() + ", the last, lacks a coordinate");
        }
        if (mesh.cells().length == 0) {
            throw names.refusal("there are no cells");
        }
        if (mesh.cells().length % corners != 0) {
            throw names.refusal("cell " + mesh.cellCount() + ", the last, lacks a vertex");
        }
    }

    private void coordinates() {
        for (int i = 0; i < mesh.points().length; i++) {
            if (!Double.isFinite(mesh.points()[i])) {
                throw names.refusal("a coordinate of vertex " + i / mesh.axes() + " is not finite");
            }
        }
    }

    private void cellVertices() {
        int missing = firstOutside(mesh.cells(), mesh.vertexCount());
        if (missing >= 0) {
            throw absent(names.cell(missing / corners), "vertex", mesh.cells()[missing], mesh.vertexCount());
        }
        BitSet used = new BitSet(mesh.vertexCount());
        for (int vertex : mesh.cells()) {
            used.set(vertex);
        }
        if (used.nextClearBit(0) < mesh.vertexCount()) {
            throw names.refusal("no cell uses vertex " + used.nextClearBit(0) + "; vertices count from 0");
        }
    }

    private void region(Group region) {
        String name = "region " + Text.quote(region.label());
        if (region.dimension() != mesh.dimension()) {
            throw names.refusal(name + " must have the mesh's dimension");
        }
        int missing = firstOutside(region.members(), mesh.cellCount());
        if (missing >= 0) {
            throw absent(name, "cell", region.members()[missing], mesh.cellCount());
        }
    }

    private void boundary(Group boundary) {
        String name = "boundary " + Text.quote(boundary.label());
        if (boundary.dimension() < 0 || boundary.dimension() >= mesh.dimension()) {
            throw names.refusal(name + " must have a dimension below the mesh's");
        }
        if (boundary.members().length % (boundary.dimension() + 1) != 0) {
            throw names.refusal("the last element of " + name + " lacks a vertex");
        }
        int missing = firstOutside(boundary.members(), mesh.vertexCount());
        if (missing >= 0) {
            throw absent(name, "vertex", boundary.members()[missing], mesh.vertexCount());
        }
    }

    /** Refuses a cell that is so flat that it has no orientation. */
    private BitSet invertedCells(Cancellation cancellation) {
        BitSet inverted = new BitSet(mesh.cellCount());
        Simplex simplex = new Simplex(mesh.dimension(), mesh.axes());
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (cell % CELLS_BETWEEN_CHECKS == 0) {
                cancellation.check();
            }
            if (simplex.loadWithoutGradients(mesh.points(), mesh.cells(), cell * corners)
                    .isDegenerate()) {
                throw names.refusal(names.cell(cell) + " has zero "
                        + List.of("length", "area", "volume").get(mesh.dimension() - 1) + "; mesh again, or remove it");
            }
            inverted.set(cell, simplex.isInverted());
        }
        return inverted;
    }

    /** On a curved mesh, no more than two cells may meet at a face, and no two may be the same. */
    private void refuseBranches() {
        Element element = new Element(mesh.dimension(), 1);
        SimplexTable cells = new SimplexTable(corners, mesh.cellCount());
        SimplexTable faces = new SimplexTable(mesh.dimension(), mesh.cells().length / 2);
        int[] holders = new int[mesh.cells().length];
        int[] vertices = new int[mesh.dimension()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int first = cells.add(mesh.cells(), cell * corners);
            if (first < cell) {
                throw names.refusal(names.pair(first, cell) + " have the same vertices; list each cell once");
            }
            for (int corner = 0; corner < corners; corner++) {
                Faces.vertices(element, mesh.cells(), Faces.of(cell, corner), vertices);
                if (++holders[faces.add(vertices, 0)] > 2) {
                    throw names.refusal(
                            "it branches at " + names.cell(cell)
                                    + ", where three cells meet. If it bounds solids, mesh those, and put them in a physical group");
                }
            }
        }
    }

    /** The place of the first index that is not below {@code count}, or -1. */
    private static int firstOutside(int[] indices, int count) {
        for (int i = 0; i < indices.length; i++) {
            if (indices[i] < 0 || indices[i] >= count) {
                return i;
            }
        }
        return -1;
    }

    private RuntimeException absent(String user, String kind, int index, int count) {
        return names.refusal(
                user + " names " + kind + " " + index + ", which does not exist; they run from 0 to " + (count - 1));
    }
}
