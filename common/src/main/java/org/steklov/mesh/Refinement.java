package org.steklov.mesh;

import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;

/** Uniform refinement: every edge is halved. The old vertices keep their numbers, and groups are kept. */
public final class Refinement {
    /** The children of a point, an edge and a triangle, in the nodes of the quadratic element. */
    private static final int[][] CHILDREN = {{0}, {0, 2, 2, 1}, {0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5}};

    private static final int[] TETRAHEDRON_TIPS = {0, 4, 6, 7, 4, 1, 5, 8, 6, 5, 2, 9, 7, 8, 9, 3};

    /** The three diagonals of the octahedron that the tips leave, each followed by the four nodes round it. */
    private static final int[][] OCTAHEDRON = {{6, 8, 4, 5, 9, 7}, {4, 9, 5, 6, 7, 8}, {5, 7, 4, 6, 9, 8}};

    private Refinement() {}

    public static Mesh refine(Mesh mesh, Midpoints midpoints, Cancellation cancellation) {
        int dimension = mesh.dimension();
        int nodes = new Element(dimension, 2).nodes();
        IntArrayList cells = new IntArrayList(mesh.cells().length << dimension);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (cell % 65_536 == 0) {
                cancellation.check();
            }
            for (int node : dimension < 3 ? CHILDREN[dimension] : TETRAHEDRON_TIPS) {
                cells.add(midpoints.cells()[cell * nodes + node]);
            }
            if (dimension == 3) {
                splitOctahedron(midpoints, cell * nodes, cells);
            }
        }
        List<Group> regions = mesh.regions().stream().map(Refinement::region).toList();
        List<Group> boundaries = mesh.boundaries().stream()
                .map(group -> boundary(group, midpoints))
                .toList();
        return new Mesh(
                dimension, midpoints.points(), cells.toArray(), regions, boundaries, mesh.height(), mesh.axes());
    }

    /** The children of a simplex of up to two dimensions: its corners, then its edges' midpoints, index them. */
    public static int[] children(int dimension) {
        return CHILDREN[dimension].clone();
    }

    /** The shortest diagonal keeps the cells from flattening as refinements repeat. */
    private static void splitOctahedron(Midpoints midpoints, int first, IntArrayList cells) {
        int[] nodes = midpoints.cells();
        int[] best = OCTAHEDRON[0];
        double shortest = Double.POSITIVE_INFINITY;
        for (int[] choice : OCTAHEDRON) {
            double length = 0;
            for (int axis = 0; axis < 3; axis++) {
                double step = midpoints.points()[3 * nodes[first + choice[0]] + axis]
                        - midpoints.points()[3 * nodes[first + choice[1]] + axis];
                length += step * step;
            }
            if (length < shortest * (1 - 1e-9)) {
                shortest = length;
                best = choice;
            }
        }
        for (int i = 0; i < 4; i++) {
            cells.add(nodes[first + best[0]]);
            cells.add(nodes[first + best[1]]);
            cells.add(nodes[first + best[2 + i]]);
            cells.add(nodes[first + best[2 + (i + 1) % 4]]);
        }
    }

    private static Group region(Group parent) {
        int children = 1 << parent.dimension();
        int[] members = new int[parent.members().length * children];
        Arrays.setAll(members, i -> parent.members()[i / children] * children + i % children);
        return new Group(parent.name(), parent.number(), parent.dimension(), members);
    }

    private static Group boundary(Group parent, Midpoints midpoints) {
        Element element = new Element(parent.dimension(), 2);
        int[] nodes = new int[element.nodes()];
        IntArrayList members = new IntArrayList();
        for (int first = 0; first < parent.members().length; first += element.corners()) {
            System.arraycopy(parent.members(), first, nodes, 0, element.corners());
            for (int edge = 0; edge < element.edges(); edge++) {
                nodes[element.corners() + edge] =
                        midpoints.between(nodes[Element.corner(edge, 0)], nodes[Element.corner(edge, 1)]);
                if (nodes[element.corners() + edge] < 0) {
                    throw SteklovException.badInput(
                            "mesh",
                            "boundary " + Text.quote(parent.label())
                                    + " does not follow the cells' edges; embed it in the mesh");
                }
            }
            for (int node : CHILDREN[parent.dimension()]) {
                members.add(nodes[node]);
            }
        }
        return new Group(parent.name(), parent.number(), parent.dimension(), members.toArray());
    }
}
