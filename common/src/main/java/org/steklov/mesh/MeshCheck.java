package org.steklov.mesh;

import java.util.Arrays;
import java.util.BitSet;
import org.steklov.Cancellation;
import org.steklov.Limit;
import org.steklov.SteklovException;
import org.steklov.Text;

/** Refuses a mesh from outside that cannot be solved on. */
public final class MeshCheck {
    private MeshCheck() {}

    /** Checks the arrays' lengths and every index and coordinate in them. */
    public static void arrays(Mesh mesh) {
        int dimension = mesh.dimension();
        require(dimension == 2 || dimension == 3, "the dimension must be 2 or 3");
        require(mesh.points().length % dimension == 0, "the points do not make whole vertices");
        require(
                mesh.cells().length > 0 && mesh.cells().length % (dimension + 1) == 0,
                "there are no cells, or not whole ones");
        require(Arrays.stream(mesh.points()).allMatch(Double::isFinite), "a coordinate is not finite");
        require(inRange(mesh.cells(), mesh.vertexCount()), "a cell names a vertex that does not exist");
        Limit.GROUPS.check("mesh", mesh.regions().size() + mesh.boundaries().size());
        BitSet used = new BitSet();
        Arrays.stream(mesh.cells()).forEach(used::set);
        require(used.nextClearBit(0) == mesh.vertexCount(), "no cell uses vertex " + used.nextClearBit(0));
        for (Group region : mesh.regions()) {
            require(
                    region.dimension() == dimension && inRange(region.members(), mesh.cellCount()),
                    "region " + Text.quote(region.label()) + " names a cell that does not exist");
        }
        for (Group boundary : mesh.boundaries()) {
            boolean whole = boundary.dimension() >= 0
                    && boundary.dimension() < dimension
                    && boundary.members().length % (boundary.dimension() + 1) == 0;
            require(
                    whole && inRange(boundary.members(), mesh.vertexCount()),
                    "boundary " + Text.quote(boundary.label()) + " is not whole facets of the mesh's vertices");
        }
    }

    /** The first cell without area or volume, or -1. */
    public static int firstDegenerateCell(Mesh mesh, Cancellation cancellation) {
        Simplex simplex = new Simplex(mesh.dimension());
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (cell % 65_536 == 0) {
                cancellation.check();
            }
            if (simplex.load(mesh.points(), mesh.cells(), cell * (mesh.dimension() + 1))
                    .isDegenerate()) {
                return cell;
            }
        }
        return -1;
    }

    private static boolean inRange(int[] indices, int count) {
        return Arrays.stream(indices).allMatch(index -> index >= 0 && index < count);
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw SteklovException.badInput("mesh", fault);
        }
    }
}
