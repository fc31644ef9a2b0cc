package org.steklov.solver.carving;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ObjIntConsumer;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.mesh.Mesh;
import org.steklov.mesh.SimplexTable;

/** Finds the cells beside some faces that are given by their vertices. */
public final class Sides {
    private static final int NONE = -1;

    /** For each given face, its number among the distinct ones. */
    private final int[] numbers;

    /** Two for each distinct face. */
    private final int[] faces;

    private Sides(int[] numbers, int[] faces) {
        this.numbers = numbers;
        this.faces = faces;
    }

    /** {@code vertices} has {@code mesh.dimension()} entries a face. */
    public static Sides of(Mesh mesh, int[] vertices) {
        int corners = mesh.dimension();
        int[] numbers = new int[vertices.length / corners];
        SimplexTable table = new SimplexTable(corners, numbers.length);
        Arrays.setAll(numbers, face -> table.add(vertices, face * corners));
        BitSet among = new BitSet(mesh.vertexCount());
        Arrays.stream(vertices).forEach(among::set);
        int[] faces = new int[2 * table.size()];
        Arrays.fill(faces, NONE);
        forEachFaceAmong(mesh, among, (candidate, face) -> {
            int number = table.find(candidate, 0);
            if (number >= 0) {
                faces[2 * number + (faces[2 * number] == NONE ? 0 : 1)] = face;
            }
        });
        return new Sides(numbers, faces);
    }

    /** The two {@linkplain Faces sides} of each face between cells of different colours, one after the other. */
    public static int[] borders(Mesh mesh, int[] colours) {
        int corners = mesh.dimension() + 1;
        int[] seen = new int[mesh.vertexCount()];
        BitSet mixed = new BitSet(seen.length);
        for (int cell = 0; cell < colours.length; cell++) {
            for (int at = cell * corners; at < (cell + 1) * corners; at++) {
                int vertex = mesh.cells()[at];
                if (seen[vertex] != 0 && seen[vertex] != colours[cell] + 1) {
                    mixed.set(vertex);
                }
                seen[vertex] = colours[cell] + 1;
            }
        }
        SimplexTable table = new SimplexTable(mesh.dimension(), mixed.cardinality());
        IntArrayList firstSides = new IntArrayList();
        IntArrayList borders = new IntArrayList();
        forEachFaceAmong(mesh, mixed, (vertices, face) -> {
            int number = table.add(vertices, 0);
            if (number == firstSides.size()) {
                firstSides.add(face);
            } else if (colours[Faces.cell(face)] != colours[Faces.cell(firstSides.get(number))]) {
                borders.addAll(firstSides.get(number), face);
            }
        });
        return borders.toArray();
    }

    /** Visits each {@linkplain Faces face} whose vertices are all among these, with an array of them that is reused. */
    static void forEachFaceAmong(Mesh mesh, BitSet among, ObjIntConsumer<int[]> visitor) {
        Element element = new Element(mesh.dimension(), 1);
        int corners = element.corners();
        int[] cells = mesh.cells();
        int[] vertices = new int[mesh.dimension()];
        byte[] isOutside = new byte[mesh.vertexCount()];
        Arrays.fill(isOutside, (byte) 1);
        among.stream().forEach(vertex -> isOutside[vertex] = 0);
        for (int first = 0, end = among.isEmpty() ? 0 : cells.length; first < end; first += corners) {
            // Any face has one of the first two corners.
            if (corners > 1 && (isOutside[cells[first]] & isOutside[cells[first + 1]]) != 0) {
                continue;
            }
            int outside = 0;
            for (int corner = 0; corner < corners; corner++) {
                outside |= isOutside[cells[first + corner]] << corner;
            }
            for (int corner = 0; Integer.bitCount(outside) < 2 && corner < corners; corner++) {
                if ((outside & ~(1 << corner)) == 0) {
                    int face = Faces.of(first / corners, corner);
                    Faces.vertices(element, cells, face, vertices);
                    visitor.accept(vertices, face);
                }
            }
        }
    }

    /** The {@linkplain Faces faces} of cells that the given face {@code i} is, ascending: two, one on the outer boundary, or none. */
    public int[] of(int i) {
        int first = 2 * numbers[i];
        int count = faces[first] == NONE ? 0 : (faces[first + 1] == NONE ? 1 : 2);
        return Arrays.copyOfRange(faces, first, first + count);
    }
}
