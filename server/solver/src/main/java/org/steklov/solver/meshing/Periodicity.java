package org.steklov.solver.meshing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Scope;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Faces;
import org.steklov.mesh.PointTree;
import org.steklov.mesh.SimplexTable;
import org.steklov.solver.partition.Seams;
import org.steklov.solver.partition.Space;

/** Pairs the nodes of the two sides that bound a mesh along an axis. */
final class Periodicity {
    private static final String KEY = "mesh.periodic";

    /** Places agree if they are within this share of a cell: room for coordinates that were rounded in a file. */
    private static final double SAME_PLACE = 1e-3;

    /** The faces in one bounding plane, and for each of their nodes how far off its partner may be. */
    private record Side(double level, IntArrayList faces, IntDoubleHashMap leeways) {
        int[] nodes() {
            return leeways.keySet().toSortedArray();
        }
    }

    private final Space space;
    private final int axis;
    private final Side near;
    private final Side far;

    private Periodicity(Space space, int axis, Bounds bounds) {
        this.space = space;
        this.axis = axis;
        near = side(bounds.low()[axis]);
        far = side(bounds.high()[axis]);
    }

    static Seams seams(Space space, List<String> axes, Cancellation cancellation) {
        if (axes.isEmpty()) {
            return Seams.NONE;
        }
        Bounds bounds = Bounds.of(space.mesh().points(), space.axes());
        IntArrayList faces = new IntArrayList();
        IntIntHashMap opposites = new IntIntHashMap();
        IntIntHashMap twins = new IntIntHashMap();
        for (String name : new LinkedHashSet<>(axes)) {
            cancellation.check();
            int axis = Scope.COORDINATES.indexOf(name);
            if (axis >= space.axes()) {
                throw SteklovException.badInput(KEY, "the mesh is " + space.axes() + "D, and has no axis " + name);
            }
            Periodicity sides = new Periodicity(space, axis, bounds);
            IntIntHashMap along = sides.opposites();
            opposites.putAll(along);
            sides.pairFaces(along, twins);
            faces.addAll(sides.near.faces());
            faces.addAll(sides.far.faces());
        }
        return new Seams(faces.toArray(), opposites, twins);
    }

    /** For each axis, the near side's vertex that lies opposite each of the far side's. */
    static List<IntIntHashMap> opposites(Space space, List<String> axes) {
        Bounds bounds = Bounds.of(space.mesh().points(), space.axes());
        return axes.stream()
                .distinct()
                .map(name -> new Periodicity(space, Scope.COORDINATES.indexOf(name), bounds).opposites())
                .map(opposites ->
                        opposites.select((far, near) -> far < space.mesh().vertexCount()))
                .toList();
    }

    /** Whether some cells reach the sides along an axis. They must have both alike. */
    static boolean survives(Space space, String axis, BitSet kept) {
        Periodicity sides = new Periodicity(
                space, Scope.COORDINATES.indexOf(axis), Bounds.of(space.mesh().points(), space.axes()));
        IntIntHashMap twins = new IntIntHashMap();
        sides.pairFaces(sides.opposites(), twins);
        for (int face : twins.keySet().toSortedArray()) {
            if (kept.get(Faces.cell(face)) && !kept.get(Faces.cell(twins.get(face)))) {
                throw SteklovException.badInput(
                        "mesh.keep",
                        "it holds beside " + Text.point(space.point(space.verticesOf(face)[0]))
                                + ", and not on the opposite side along " + axis
                                + ", which mesh.periodic makes the same place; repeat the shape there");
            }
        }
        return sides.near.faces().anySatisfy(face -> kept.get(Faces.cell(face)));
    }

    private Side side(double level) {
        Side side = new Side(level, new IntArrayList(), new IntDoubleHashMap());
        for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
            int apex = 0;
            double height = 0;
            double second = 0;
            for (int corner = 0; corner <= space.dimension(); corner++) {
                double distance = Math.abs(space.points()[node(cell, corner) * space.axes() + axis] - level);
                second = Math.max(second, Math.min(height, distance));
                apex = distance > height ? corner : apex;
                height = Math.max(height, distance);
            }
            if (second <= SAME_PLACE * height) {
                addFace(Faces.of(cell, apex), side);
            }
        }
        if (side.faces().isEmpty()) {
            throw SteklovException.badInput(KEY, "the mesh has no flat side at " + plane(side));
        }
        return side;
    }

    private int node(int cell, int local) {
        return space.cells()[cell * space.element().nodes() + local];
    }

    private void addFace(int face, Side side) {
        side.faces().add(face);
        int[] vertices = space.verticesOf(face);
        double shortest = IntStream.range(0, vertices.length)
                .mapToDouble(i -> space.measure(new int[] {vertices[i], vertices[(i + 1) % vertices.length]}))
                .min()
                .orElseThrow();
        for (int node : space.nodesOf(face)) {
            side.leeways()
                    .put(
                            node,
                            Math.min(
                                    SAME_PLACE * shortest, side.leeways().getIfAbsent(node, Double.POSITIVE_INFINITY)));
        }
    }

    private void pairFaces(IntIntHashMap opposites, IntIntHashMap twins) {
        SimplexTable table = new SimplexTable(space.dimension(), near.faces().size());
        near.faces().forEach(face -> table.add(space.verticesOf(face), 0));
        far.faces().forEach(face -> {
            int place = table.find(
                    Arrays.stream(space.verticesOf(face)).map(opposites::get).toArray(), 0);
            if (place >= 0) {
                twins.put(face, near.faces().get(place));
                twins.put(near.faces().get(place), face);
            }
        });
    }

    /** For each node of the far side, that of the near one. */
    private IntIntHashMap opposites() {
        IntIntHashMap opposites = new IntIntHashMap();
        int[] nearNodes = near.nodes();
        PointTree tree = new PointTree(
                Arrays.stream(nearNodes)
                        .mapToObj(this::projected)
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                space.axes());
        BitSet paired = new BitSet();
        for (int image : far.nodes()) {
            double leeway = far.leeways().get(image);
            double[] place = projected(image);
            IntArrayList found = new IntArrayList();
            tree.forEachWithin(
                    Arrays.stream(place).map(at -> at - leeway).toArray(),
                    Arrays.stream(place).map(at -> at + leeway).toArray(),
                    found::add);
            if (found.size() != 1) {
                throw unmatched(image, near);
            }
            paired.set(found.get(0));
            opposites.put(image, nearNodes[found.get(0)]);
        }
        if (paired.cardinality() < nearNodes.length) {
            throw unmatched(nearNodes[paired.nextClearBit(0)], far);
        }
        return opposites;
    }

    private double[] projected(int node) {
        double[] place = space.point(node);
        place[axis] = 0;
        return place;
    }

    private String plane(Side side) {
        return Scope.COORDINATES.get(axis) + " = " + Text.number(side.level());
    }

    private SteklovException unmatched(int node, Side opposite) {
        return SteklovException.badInput(
                KEY,
                "the node at " + Text.point(space.point(node)) + " has no partner on the side at " + plane(opposite)
                        + "; opposite sides must be meshed alike, as Gmsh's Periodic Curve and Periodic Surface do");
    }
}
