package org.steklov.solver.carving;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;

/** Takes parts of a mesh. */
public final class Parts {
    private Parts() {}

    public static BitSet cellsOf(List<Group> regions) {
        BitSet cells = new BitSet();
        regions.forEach(region -> Arrays.stream(region.members()).forEach(cells::set));
        return cells;
    }

    /** A number that none of the groups has, either outright or by its place. */
    public static int nextNumber(List<Group> groups) {
        return 1
                + Math.max(
                        groups.size(),
                        groups.stream().mapToInt(Group::number).max().orElse(0));
    }

    /** The mesh of some cells, with what is left of its groups, and a new boundary of this name where the others were. */
    public static Mesh keep(Mesh mesh, BitSet kept, String cut) {
        int corners = mesh.dimension() + 1;
        int[] cellOf = numbers(kept, mesh.cellCount());
        int[] cells = new int[kept.cardinality() * corners];
        BitSet used = verticesOf(mesh, kept);

        int[] vertexOf = numbers(used, mesh.vertexCount());
        kept.stream().forEach(cell -> {
            for (int corner = 0; corner < corners; corner++) {
                cells[cellOf[cell] * corners + corner] = vertexOf[mesh.cells()[cell * corners + corner]];
            }
        });
        double[] points = new double[used.cardinality() * mesh.axes()];
        used.stream()
                .forEach(vertex -> System.arraycopy(
                        mesh.points(), vertex * mesh.axes(), points, vertexOf[vertex] * mesh.axes(), mesh.axes()));

        List<Group> regions = mesh.regions().stream()
                .map(region ->
                        renumbered(region, Arrays.stream(region.members()).filter(kept::get), cellOf))
                .toList();
        List<Group> boundaries = new ArrayList<>();
        mesh.boundaries()
                .forEach(
                        boundary -> boundaries.add(renumbered(boundary, onKept(mesh, boundary, kept, used), vertexOf)));
        BitSet others = (BitSet) kept.clone();
        others.flip(0, mesh.cellCount());
        Group fresh = new Group(cut, nextNumber(boundaries), mesh.dimension() - 1, between(mesh, kept, others));
        boundaries.add(renumbered(fresh, Arrays.stream(fresh.members()), vertexOf));
        return new Mesh(mesh.dimension(), points, cells, regions, List.copyOf(boundaries), mesh.height(), mesh.axes());
    }

    private static int[] numbers(BitSet members, int count) {
        int[] numbers = new int[count];
        for (int i = 0, next = 0; i < count; i++) {
            numbers[i] = members.get(i) ? next++ : -1;
        }
        return numbers;
    }

    private static Group renumbered(Group group, IntStream members, int[] numbers) {
        return new Group(
                group.name(),
                group.number(),
                group.dimension(),
                members.map(member -> numbers[member]).toArray());
    }

    /** The vertices of a boundary's elements that still lie on a cell. A face may have lost its cell and kept its vertices. */
    private static IntStream onKept(Mesh mesh, Group boundary, BitSet kept, BitSet used) {
        int corners = boundary.dimension() + 1;
        int[] members = boundary.members();
        IntPredicate survives = element -> Arrays.stream(members, element * corners, (element + 1) * corners)
                .allMatch(used::get);
        if (corners == mesh.dimension()) {
            Sides sides = Sides.of(mesh, members);
            survives = element -> Arrays.stream(sides.of(element)).anyMatch(face -> kept.get(Faces.cell(face)));
        }
        return IntStream.range(0, members.length / corners)
                .filter(survives)
                .flatMap(element -> Arrays.stream(members, element * corners, (element + 1) * corners));
    }

    /** The vertices of the faces that have a cell of each set beside them. The sets must share no cell. */
    public static int[] between(Mesh mesh, BitSet some, BitSet others) {
        int[] colours = new int[mesh.cellCount()];
        some.stream().forEach(cell -> colours[cell] = 1);
        others.stream().forEach(cell -> colours[cell] = 2);
        int[] borders = Sides.borders(mesh, colours);
        int[] faces = IntStream.range(0, borders.length)
                .filter(side -> some.get(Faces.cell(borders[side])) && others.get(Faces.cell(borders[side ^ 1])))
                .map(side -> borders[side])
                .toArray();
        return Faces.asCells(new Element(mesh.dimension(), 1), mesh.cells(), faces);
    }

    public static BitSet verticesOf(Mesh mesh, BitSet cells) {
        BitSet vertices = new BitSet(mesh.vertexCount());
        int corners = mesh.dimension() + 1;
        for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
            for (int corner = 0; corner < corners; corner++) {
                vertices.set(mesh.cells()[cell * corners + corner]);
            }
        }
        return vertices;
    }

    /** For each of some vertices, those of some cells that have it. */
    static IntObjectHashMap<IntArrayList> stars(Mesh mesh, BitSet cells, BitSet vertices) {
        int corners = mesh.dimension() + 1;
        IntObjectHashMap<IntArrayList> stars = new IntObjectHashMap<>();
        for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
            for (int at = cell * corners; at < (cell + 1) * corners; at++) {
                if (vertices.get(mesh.cells()[at])) {
                    stars.getIfAbsentPut(mesh.cells()[at], IntArrayList::new).add(cell);
                }
            }
        }
        return stars;
    }
}
