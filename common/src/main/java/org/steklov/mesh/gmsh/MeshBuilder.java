package org.steklov.mesh.gmsh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.mesh.MeshCheck;
import org.steklov.mesh.MeshNames;
import org.steklov.mesh.gmsh.Contents.Simplices;

/** Turns a file's contents into a mesh: each cell once, only the nodes that cells use, and the groups on them. */
final class MeshBuilder {
    private static final String NO_CELLS =
            "it has no triangles or tetrahedra. Mesh it with gmsh -2 or -3, and if it has physical groups, give the surface or volume one too: Gmsh saves only what is in a group";

    private final String name;
    private final Contents contents;
    private final Cancellation cancellation;
    private final int dimension;

    /** For each of the file's nodes, its vertex or -1. */
    private final int[] vertexOf;

    MeshBuilder(String name, Contents contents, Cancellation cancellation) {
        this.name = name;
        this.contents = contents;
        this.cancellation = cancellation;
        dimension = IntStream.of(3, 2)
                .filter(candidate -> contents.byDimension.get(candidate).count() > 0)
                .findFirst()
                .orElse(1);
        vertexOf = new int[contents.nodes.size()];
    }

    Mesh build() {
        Simplices listed = contents.byDimension.get(dimension);
        if (listed.count() == 0 || (dimension == 1 && contents.hasSurfaces)) {
            throw error(NO_CELLS);
        }
        int corners = dimension + 1;
        int[] nodes = listed.vertices.toArray();
        double[] space = usedPoints(nodes);
        int[] cellOf = Repeats.number(nodes, corners, contents::tick);
        int count = 0;
        for (int i = 0; i < cellOf.length; i++) {
            if (cellOf[i] == count) {
                for (int corner = 0; corner < corners; corner++) {
                    nodes[count * corners + corner] = vertexOf[nodes[i * corners + corner]];
                }
                count++;
            }
        }

        Flattening flat = flatten(space);
        flat.warning().ifPresent(contents.warnings::add);
        Mesh mesh = new Mesh(
                dimension,
                flat.points(),
                count == cellOf.length ? nodes : Arrays.copyOf(nodes, count * corners),
                regions(listed, cellOf),
                boundaries(),
                flat.height(),
                flat.points().length == space.length ? 3 : dimension);
        MeshNames names = new MeshNames(
                GmshReader.KEY,
                name + ": ",
                cell -> "element " + tag(listed, cellOf, cell),
                "join them in Gmsh with Coherence or BooleanFragments");
        MeshCheck.validate(mesh, names, cancellation).ifPresent(contents.warnings::add);
        return mesh;
    }

    /** A solid, and a curved surface or line, keep all three coordinates. */
    private Flattening flatten(double[] space) {
        Optional<Flattening> flat = switch (dimension) {
            case 1 -> Flattening.ofLine(space);
            case 2 -> Flattening.of(space);
            default -> Optional.empty();
        };
        return flat.orElse(new Flattening(space, 0, Optional.empty()));
    }

    private static long tag(Simplices listed, int[] cellOf, int cell) {
        return listed.tags.get(IntStream.range(0, listed.count())
                .filter(i -> cellOf[i] == cell)
                .findFirst()
                .orElseThrow());
    }

    private double[] usedPoints(int[] cellNodes) {
        BitSet used = new BitSet(vertexOf.length);
        for (int node : cellNodes) {
            used.set(node);
        }
        double[] space = new double[3 * used.cardinality()];
        Arrays.fill(vertexOf, -1);
        for (int node = used.nextSetBit(0), vertex = 0; node >= 0; node = used.nextSetBit(node + 1), vertex++) {
            vertexOf[node] = vertex;
            for (int axis = 0; axis < 3; axis++) {
                space[3 * vertex + axis] = contents.nodes.coordinate(node, axis);
            }
        }
        return space;
    }

    private List<Group> regions(Simplices listed, int[] cellOf) {
        List<Group> regions = new ArrayList<>();
        listed.groups.forEach((number, members) -> {
            BitSet cells = new BitSet();
            for (int i = 0; i < members.size(); i++) {
                cells.set(cellOf[members.get(i)]);
            }
            regions.add(new Group(
                    listed.names.getOrDefault(number, ""),
                    number,
                    dimension,
                    cells.stream().toArray()));
        });
        return regions;
    }

    /** Facets first, so that they win a number that a group of lower dimension shares. */
    private List<Group> boundaries() {
        List<Group> boundaries = new ArrayList<>();
        for (int below = dimension - 1; below >= 0; below--) {
            Simplices listed = contents.byDimension.get(below);
            for (Map.Entry<Integer, IntArrayList> entry : listed.groups.entrySet()) {
                Group group = new Group(
                        listed.names.getOrDefault(entry.getKey(), ""),
                        entry.getKey(),
                        below,
                        facets(listed, below + 1, entry.getValue()));
                if (group.members().length > 0) {
                    boundaries.add(group);
                } else {
                    contents.warnings.add("physical group " + Text.quote(group.label())
                            + " does not lie on the cells and is left out; embed it in the mesh");
                }
            }
        }
        return boundaries;
    }

    private int[] facets(Simplices listed, int corners, IntArrayList members) {
        IntArrayList facets = new IntArrayList();
        int[] vertices = new int[corners];
        for (int i = 0; i < members.size(); i++) {
            int first = members.get(i) * corners;
            Arrays.setAll(vertices, corner -> vertexOf[listed.vertices.get(first + corner)]);
            if (Arrays.stream(vertices).allMatch(vertex -> vertex >= 0)) {
                facets.addAll(vertices);
            }
        }
        return facets.toArray();
    }

    private SteklovException error(String message) {
        return SteklovException.badInput(GmshReader.KEY, name + ": " + message);
    }
}
