package org.steklov.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.CellTree;
import org.steklov.mesh.Element;
import org.steklov.mesh.Mesh;
import org.steklov.mesh.PointTree;
import org.steklov.mesh.Simplex;

/** Finds the cells that hold some points. */
public final class Spots {
    /** A point this far outside a cell, in units of the cell, is still on it. */
    private static final double MARGIN = 1e-6;

    /** A chord of a sixth of a circle lies 0.134 of its length inside it. */
    public static final double DEEPEST_BULGE = 0.15;

    private Spots() {}

    /** For each point, where it is, if that is in one of some cells. */
    public static List<Optional<Site.Spot>> of(List<double[]> points, Mesh mesh, IntPredicate among) {
        return mesh.isCurved()
                ? nearest(
                        points,
                        mesh,
                        IntStream.range(0, mesh.cellCount()).filter(among).toArray())
                : within(points, mesh, among);
    }

    /** A point of a curved surface lies a little off its flat cells. */
    private static List<Optional<Site.Spot>> nearest(List<double[]> points, Mesh mesh, int[] cells) {
        Element element = new Element(mesh.dimension(), 1, mesh.axes());
        int[] vertices = Arrays.stream(cells)
                .flatMap(cell -> Arrays.stream(mesh.cells(), cell * element.corners(), (cell + 1) * element.corners()))
                .toArray();
        CellTree tree = new CellTree(element, mesh.points(), vertices);
        double rounding =
                MARGIN * MARGIN * Bounds.of(mesh.points(), mesh.axes()).diagonal();
        return points.stream()
                .map(point -> {
                    CellTree.Spot spot = tree.nearest(point);
                    Bounds box = new Bounds(new double[mesh.axes()], new double[mesh.axes()]);
                    Bounds.enclose(mesh, cells[spot.cell()], 0, box.low(), box.high());
                    return Math.sqrt(spot.squaredDistance()) <= rounding + DEEPEST_BULGE * box.diagonal()
                            ? Optional.of(new Site.Spot(cells[spot.cell()], spot.barycentric()))
                            : Optional.<Site.Spot>empty();
                })
                .toList();
    }

    /** In one pass over the mesh. */
    private static List<Optional<Site.Spot>> within(List<double[]> points, Mesh mesh, IntPredicate among) {
        List<Optional<Site.Spot>> spots = new ArrayList<>(Collections.nCopies(points.size(), Optional.empty()));
        int dimension = mesh.dimension();
        int axes = mesh.axes();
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
                        && among.test(near)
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
