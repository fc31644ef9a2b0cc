package org.steklov.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.steklov.Cancellation;
import org.steklov.Text;
import org.steklov.util.DisjointSets;

/** Finds pieces of a mesh that touch without sharing nodes: nothing would pass between them, which is rarely meant. */
public final class Contact {
    /** A direction that no side of an ordinary shape is square to, so that sorting along it spreads the vertices. */
    private static final double[] SWEEP = {0.6443, 0.5417, 0.5399};

    private static final double TOLERANCE = 1e-6;

    private final Mesh mesh;
    private final int dimension;

    private Contact(Mesh mesh) {
        this.mesh = mesh;
        dimension = mesh.dimension();
    }

    /** A warning that names a place of contact, if there is one. */
    public static Optional<String> warning(Mesh mesh, Cancellation cancellation) {
        return new Contact(mesh)
                .find(cancellation)
                .map(
                        point -> "parts of the mesh touch at " + Text.point(point)
                                + " but share no nodes, so nothing passes between them; join them in Gmsh with Coherence or BooleanFragments");
    }

    private Optional<double[]> find(Cancellation cancellation) {
        Element element = new Element(dimension, 1);
        DisjointSets pieces = DisjointSets.ofCells(mesh.vertexCount(), mesh.cells(), element.corners());
        if (IntStream.range(0, mesh.vertexCount()).allMatch(vertex -> pieces.find(vertex) == 0)) {
            return Optional.empty();
        }
        int[] faces = Faces.exposed(element, mesh.cells(), mesh.vertexCount());
        int[] corners = new int[dimension];
        BitSet outer = new BitSet();
        for (int face : faces) {
            Faces.vertices(element, mesh.cells(), face, corners);
            Arrays.stream(corners).forEach(outer::set);
        }
        int[] swept = outer.stream()
                .boxed()
                .sorted(Comparator.comparingDouble(this::sweep))
                .mapToInt(vertex -> vertex)
                .toArray();
        double[] keys = Arrays.stream(swept).mapToDouble(this::sweep).toArray();
        Simplex cell = new Simplex(dimension);
        double[] barycentric = new double[4];
        for (int face : faces) {
            cancellation.check();
            Faces.vertices(element, mesh.cells(), face, corners);
            double low = Arrays.stream(corners).mapToDouble(this::sweep).min().orElseThrow();
            double high = Arrays.stream(corners).mapToDouble(this::sweep).max().orElseThrow();
            double margin = TOLERANCE * (high - low);
            cell.load(mesh.points(), mesh.cells(), Faces.cell(face) * element.corners());
            int found = Arrays.binarySearch(keys, low - margin);
            for (int i = found < 0 ? -found - 1 : found; i < keys.length && keys[i] <= high + margin; i++) {
                if (pieces.find(swept[i]) != pieces.find(corners[0])) {
                    double[] point =
                            Arrays.copyOfRange(mesh.points(), swept[i] * dimension, (swept[i] + 1) * dimension);
                    if (cell.locate(point, barycentric) > -TOLERANCE) {
                        return Optional.of(point);
                    }
                }
            }
        }
        return Optional.empty();
    }

    private double sweep(int vertex) {
        double distance = 0;
        for (int axis = 0; axis < dimension; axis++) {
            distance += SWEEP[axis] * mesh.points()[vertex * dimension + axis];
        }
        return distance;
    }
}
