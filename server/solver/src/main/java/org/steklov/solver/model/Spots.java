package org.steklov.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Mesh;
import org.steklov.mesh.PointTree;
import org.steklov.mesh.Simplex;

/** Finds the cells that hold some points, in one pass over a mesh. */
final class Spots {
    /** A point this far outside a cell, in units of the cell, is still on it. */
    private static final double MARGIN = 1e-6;

    private Spots() {}

    /** For each point, where it is, if that is in the mesh. */
    static List<Optional<Site.Spot>> of(List<double[]> points, Mesh mesh) {
        List<Optional<Site.Spot>> spots = new ArrayList<>(Collections.nCopies(points.size(), Optional.empty()));
        int dimension = mesh.dimension(); int axes = mesh.axes();
        PointTree tree =
                new PointTree(points.stream().flatMapToDouble(Arrays::stream).toArray(), axes);
        Simplex simplex = new Simplex(dimension, axes);
        double[] low = new double[axes];
        double[] high = new double[axes];
        for (int cell = 0; !points.isEmpty() && cell < mesh.cellCount(); cell++) {
            int near = cell;
            Bounds.enclose(mesh, cell, MARGIN, low, high);
            tree.forEachWithin(low, high, i -> {
                double[] barycentric = new double[dimension + 1];
                if (spots.get(i).isEmpty()
                        && simplex.load(mesh.points(), mesh.cells(), near * (dimension + 1))
                                        .locate(points.get(i), barycentric)
                                >= -MARGIN) {
                    spots.set(i, Optional.of(new Site.Spot(near, barycentric)));
                }
            });
        }
        return spots;
    }
}
