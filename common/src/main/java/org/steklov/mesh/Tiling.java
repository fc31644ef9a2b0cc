package org.steklov.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.util.DisjointSets;

/**
 * Checks that cells cover their domain once, and meet face to face.
 *
 * <p>If the two cells at each shared face lie on its two sides, the number of cells over a point changes only at
 * exposed faces. So it remains to look for a second cell at the centre of each exposed face.
 */
final class Tiling {
    /** How far from a cell a point may lie and still touch it, in the cell's own size: room for rounded coordinates. */
    private static final double TOUCHING = 1e-3;

    /** A point is well inside a cell if none of its barycentric coordinates is below this. */
    private static final double INSIDE = 1e-9;

    /** The weights of a point just behind a face's centre. They are uneven, so that it lies on no edge of a grid. */
    private static final double[] BEHIND = {0.00113, 0.00171, 0.00137, 0.00059};

    private static final int CELLS_BETWEEN_CHECKS = 4096;

    private final Mesh mesh;
    private final MeshNames names;
    private final Cancellation cancellation;
    private final int dimension;
    private final Element element;
    private final Simplex simplex;
    private final double[] barycentric = new double[4];
    private @Nullable DisjointSets pieces;
    private Optional<String> warning = Optional.empty();

    Tiling(Mesh mesh, MeshNames names, Cancellation cancellation) {
        this.mesh = mesh;
        this.names = names;
        this.cancellation = cancellation;
        dimension = mesh.dimension();
        element = new Element(dimension, 1);
        simplex = new Simplex(element);
    }

    /** Refuses cells that overlap, and warns of those that touch where nothing can pass between them. */
    Optional<String> check(BitSet inverted) {
        Marks marks = new Marks(element, mesh.cells(), mesh.vertexCount(), inverted);
        int[] exposed = Faces.match(element, mesh.cells(), mesh.vertexCount(), marks::facesOf, (face, twin) -> {
            if (side(face, inverted) == side(twin, inverted)) {
                throw overlap(Faces.cell(face), Faces.cell(twin), centre(face));
            }
        });
        double[] centres = new double[exposed.length * dimension];
        for (int i = 0; i < exposed.length; i++) {
            System.arraycopy(centre(exposed[i]), 0, centres, i * dimension, dimension);
        }
        PointTree tree = new PointTree(centres, dimension);
        Occupancy occupancy = new Occupancy(centres, dimension, mesh.vertexCount());
        double[] low = new double[dimension];
        double[] high = new double[dimension];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (cell % CELLS_BETWEEN_CHECKS == 0) {
                cancellation.check();
            }
            int near = cell;
            Bounds.enclose(mesh, cell, TOUCHING, low, high);
            if (occupancy.mayHold(low, high)) {
                tree.forEachWithin(low, high, i -> examine(exposed[i], near));
            }
        }
        return warning;
    }

    private int side(int face, BitSet inverted) {
        return Faces.side(element, mesh.cells(), face, inverted.get(Faces.cell(face)));
    }

    private void examine(int face, int cell) {
        int owner = Faces.cell(face);
        if (owner == cell || depth(centre(face), cell) < -TOUCHING) {
            return;
        }
        boolean overlaps = depth(behindCentre(face), cell) > INSIDE;
        // Parts that were meshed apart overlap a little wherever they meet along a curve.
        if (overlaps && piece(owner) == piece(cell)) {
            throw overlap(owner, cell, centre(face));
        }
        if (warning.isEmpty() && (overlaps || isBeyond(face, cell))) {
            warning = Optional.of("parts of the mesh " + (overlaps ? "overlap" : "touch") + " at "
                    + Text.point(centre(face)) + " but share no nodes there, so nothing passes between "
                    + names.pair(owner, cell) + "; " + names.joining());
        }
    }

    /** Tells a cell across a crack from one behind a sliver. */
    private boolean isBeyond(int face, int cell) {
        double[] evenly = new double[element.corners()];
        Arrays.fill(evenly, 1);
        depth(point(cell, evenly), Faces.cell(face));
        return barycentric[Faces.corner(face)] < 0;
    }

    /** The least barycentric coordinate of a point in a cell. */
    private double depth(double[] point, int cell) {
        return simplex.load(mesh.points(), mesh.cells(), cell * element.corners())
                .locate(point, barycentric);
    }

    private double[] centre(int face) {
        return point(Faces.cell(face), faceWeights(face));
    }

    private double[] behindCentre(int face) {
        double[] weights = faceWeights(face);
        Arrays.setAll(weights, corner -> weights[corner] + BEHIND[corner]);
        return point(Faces.cell(face), weights);
    }

    private double[] faceWeights(int face) {
        double[] weights = new double[element.corners()];
        Arrays.fill(weights, 1);
        weights[Faces.corner(face)] = 0;
        return weights;
    }

    /** A weighted mean of a cell's corners. */
    private double[] point(int cell, double[] weights) {
        double[] point = new double[dimension];
        double total = 0;
        for (int corner = 0; corner <= dimension; corner++) {
            total += weights[corner];
            for (int axis = 0; axis < dimension; axis++) {
                point[axis] += weights[corner] * (coordinate(cell, corner, axis) - coordinate(cell, 0, axis));
            }
        }
        for (int axis = 0; axis < dimension; axis++) {
            point[axis] = coordinate(cell, 0, axis) + point[axis] / total;
        }
        return point;
    }

    private double coordinate(int cell, int corner, int axis) {
        return mesh.points()[mesh.cells()[cell * element.corners() + corner] * dimension + axis];
    }

    private int piece(int cell) {
        if (pieces == null) {
            pieces = DisjointSets.ofCells(mesh.vertexCount(), mesh.cells(), element.corners());
        }
        return pieces.find(mesh.cells()[cell * element.corners()]);
    }

    private SteklovException overlap(int one, int other, double[] place) {
        return names.refusal(names.pair(one, other)
                + (Arrays.equals(sortedVertices(one), sortedVertices(other))
                        ? " have the same vertices; list each cell once"
                        : " overlap at " + Text.point(place) + "; the cells must cover the domain once"));
    }

    private int[] sortedVertices(int cell) {
        return Arrays.stream(mesh.cells(), cell * element.corners(), (cell + 1) * element.corners())
                .sorted()
                .toArray();
    }
}
