package org.steklov.solver.carving;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.mesh.Element;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;

/** A mesh while it is being cut. A cell that is split keeps its number for one half, and the other half goes to the end. */
final class Workpiece {
    private final Mesh original;
    private final Element element;
    private double[] points;
    private int vertexCount;
    private int[] cells;
    private int cellCount;

    /** For each cell beyond the original ones, the original that it is a part of. */
    private final IntArrayList origins = new IntArrayList();

    private final List<IntArrayList> boundaries;

    /** Sets of cells, which both halves of a split cell stay in. */
    private final List<Surroundings.Seam> seams = new ArrayList<>();

    Workpiece(Mesh mesh) {
        original = mesh;
        element = new Element(mesh.dimension(), 1, mesh.axes());
        points = mesh.points().clone();
        vertexCount = mesh.vertexCount();
        cells = mesh.cells().clone();
        cellCount = mesh.cellCount();
        boundaries = mesh.boundaries().stream()
                .map(group -> IntArrayList.newListWith(group.members().clone()))
                .toList();
    }

    Mesh original() {
        return original;
    }

    Element element() {
        return element;
    }

    /** With room to spare. The array holds until a vertex is added. */
    double[] points() {
        return points;
    }

    /** Likewise until a cell is. */
    int[] cells() {
        return cells;
    }

    int vertexCount() {
        return vertexCount;
    }

    int cellCount() {
        return cellCount;
    }

    double[] point(int vertex) {
        return Arrays.copyOfRange(points, vertex * element.axes(), (vertex + 1) * element.axes());
    }

    /** The point at a share of the way from one vertex to another. */
    double[] between(int from, int to, double share) {
        double[] point = point(from);
        Arrays.setAll(point, axis -> point[axis] + share * (points[to * point.length + axis] - point[axis]));
        return point;
    }

    int[] cell(int cell) {
        return Arrays.copyOfRange(cells, cell * element.corners(), (cell + 1) * element.corners());
    }

    int originOf(int cell) {
        return cell < original.cellCount() ? cell : origins.get(cell - original.cellCount());
    }

    /** The vertices of the elements of each of the original's boundaries. */
    List<IntArrayList> boundaries() {
        return boundaries;
    }

    void move(int vertex, double[] to) {
        System.arraycopy(to, 0, points, vertex * to.length, to.length);
    }

    /** Adds one at a share of the way along an edge. */
    int addVertex(int from, int to, double share) {
        double[] at = between(from, to, share);
        for (Surroundings.Seam seam : seams) {
            seam.vertices()
                    .set(
                            vertexCount,
                            seam.vertices().get(from) && seam.vertices().get(to));
        }
        if ((vertexCount + 1) * at.length > points.length) {
            points = Arrays.copyOf(points, roomFor(vertexCount) * at.length);
        }
        move(vertexCount, at);
        return vertexCount++;
    }

    /** Puts the first of the parts in the cell's place, and adds the others. */
    void replace(int cell, List<int[]> parts) {
        int corners = element.corners();
        System.arraycopy(parts.get(0), 0, cells, cell * corners, corners);
        for (int[] part : parts.subList(1, parts.size())) {
            if ((cellCount + 1) * corners > cells.length) {
                cells = Arrays.copyOf(cells, roomFor(cellCount) * corners);
            }
            System.arraycopy(part, 0, cells, cellCount * corners, corners);
            origins.add(originOf(cell));
            for (Surroundings.Seam seam : seams) {
                seam.inside().set(cellCount, seam.inside().get(cell));
            }
            cellCount++;
        }
    }

    private static int roomFor(int count) {
        return count + count / 4 + 16;
    }

    /** Keeps a cut's vertices and cells up to date from here on. */
    void follow(Surroundings.Seam seam) {
        seams.add(seam);
    }

    /** The cells that are parts of these originals. */
    BitSet partsOf(BitSet originals) {
        BitSet parts = (BitSet) originals.clone();
        for (int cell = original.cellCount(); cell < cellCount; cell++) {
            parts.set(cell, originals.get(originOf(cell)));
        }
        return parts;
    }

    Mesh toMesh() {
        double[] finalPoints = Arrays.copyOf(points, vertexCount * element.axes());
        if (cellCount == original.cellCount() && Arrays.equals(finalPoints, original.points())) {
            return original;
        }
        List<Group> regions = original.regions().stream()
                .map(region -> with(
                        region, partsOf(Parts.cellsOf(List.of(region))).stream().toArray()))
                .toList();
        List<Group> split = IntStream.range(0, boundaries.size())
                .mapToObj(i ->
                        with(original.boundaries().get(i), boundaries.get(i).toArray()))
                .toList();
        return new Mesh(
                element.dimension(),
                finalPoints,
                Arrays.copyOf(cells, cellCount * element.corners()),
                regions,
                split,
                original.height(),
                element.axes());
    }

    private static Group with(Group group, int[] members) {
        return new Group(group.name(), group.number(), group.dimension(), members);
    }
}
