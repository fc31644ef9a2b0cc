package org.steklov.mesh.gmsh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.steklov.Cancellation;
import org.steklov.Limit;
import org.steklov.mesh.Simplex;
import org.steklov.mesh.gmsh.ElementType.Shape;

/** What a file holds, whatever its version: nodes, and simplices of each dimension with their physical groups. */
final class Contents {
    /** The simplices of one dimension. */
    static final class Simplices {
        final IntArrayList vertices = new IntArrayList();
        final NavigableMap<Integer, IntArrayList> groups = new TreeMap<>();
        final Map<Integer, String> names = new HashMap<>();
        final LongArrayList tags = new LongArrayList();

        int count() {
            return tags.size();
        }
    }

    final Nodes nodes = new Nodes();
    final List<Simplices> byDimension = List.of(new Simplices(), new Simplices(), new Simplices(), new Simplices());
    final Set<String> warnings = new LinkedHashSet<>();

    /** Whether the geometry has surfaces, though the file may hold none of their elements. */
    boolean hasSurfaces;

    private final Cancellation cancellation;
    private final int[] corners = new int[4];
    private int entries;

    Contents(Cancellation cancellation) {
        this.cancellation = cancellation;
    }

    /** Called for every node and element. */
    void tick() {
        if (++entries % 65_536 == 0) {
            cancellation.check();
        }
    }

    /** Makes room for a count that the cursor has checked. */
    void reserve(ElementType type, int more) {
        Simplices simplices = byDimension.get(type.shape().dimension);
        simplices.tags.ensureCapacity(simplices.count() + more);
        simplices.vertices.ensureCapacity(simplices.vertices.size() + more * (type.shape().dimension + 1));
    }

    /** Reads one element's node tags. */
    void readElement(Cursor in, LongSupplier nodeTag, ElementType type, long tag, int[] physicals) {
        tick();
        Shape shape = type.shape();
        for (int i = 0; i < type.nodes(); i++) {
            long node = nodeTag.getAsLong();
            if (i < shape.corners) {
                corners[i] = nodes.index(node, in);
            }
        }
        if (type.nodes() > shape.corners) {
            warnings.add(
                    "the mesh has higher-order cells, which are read by their corners; for quadratic elements set mesh.order = 2");
        }
        if (shape == Shape.QUADRILATERAL) {
            warnings.add("the mesh has quadrilaterals; each is split into two triangles");
            int from = diagonal();
            add(2, new int[] {corners[from], corners[from + 1], corners[from + 2]}, tag, physicals);
            add(2, new int[] {corners[from], corners[from + 2], corners[(from + 3) % 4]}, tag, physicals);
        } else {
            add(shape.dimension, corners, tag, physicals);
        }
    }

    /** The corner, 0 or 1, of the diagonal that lies inside the quadrilateral and leaves the larger small triangle. */
    private int diagonal() {
        double[][] normals = new double[4][3];
        for (int corner = 0; corner < 4; corner++) {
            Simplex.cross(edge(corner, (corner + 1) % 4), edge(corner, (corner + 3) % 4), normals[corner]);
        }
        double first = Simplex.dot(normals[1], normals[3]);
        double second = Simplex.dot(normals[0], normals[2]);
        if (Math.abs(first - second) > 1e-6 * Math.abs(first)) {
            return first > second ? 0 : 1;
        }
        // A tie must not depend on the corners' order: format 2.2 may repeat a cell reversed.
        return Math.min(corners[0], corners[2]) < Math.min(corners[1], corners[3]) ? 0 : 1;
    }

    private double[] edge(int from, int to) {
        double[] edge = new double[3];
        Arrays.setAll(edge, axis -> nodes.coordinate(corners[to], axis) - nodes.coordinate(corners[from], axis));
        return edge;
    }

    private void add(int dimension, int[] vertices, long tag, int[] physicals) {
        Simplices simplices = byDimension.get(dimension);
        for (int corner = 0; corner <= dimension; corner++) {
            simplices.vertices.add(vertices[corner]);
        }
        for (int physical : physicals) {
            // A negative tag only reverses the element.
            simplices
                    .groups
                    .computeIfAbsent(Math.abs(physical), unused -> new IntArrayList())
                    .add(simplices.count());
        }
        Limit.GROUPS.check(GmshReader.KEY, simplices.groups.size());
        simplices.tags.add(tag);
    }
}
