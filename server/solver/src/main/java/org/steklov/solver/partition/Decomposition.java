package org.steklov.solver.partition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Faces;
import org.steklov.mesh.Mesh;
import org.steklov.solver.team.Team;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Work;

/**
 * A mesh cut into subdomains. Whole vectors hold the interface nodes first, and then each subdomain's interior in one
 * run; a node's place in that order is its position.
 *
 * @param positions each mesh node's position, which a periodic image shares with its original
 * @param partOf each cell's subdomain
 * @param outerFaces the {@linkplain Faces faces} on the mesh's boundary, but for its periodic sides
 * @param spread where the subdomains are
 */
public record Decomposition(
        Space space,
        List<Part> parts,
        int interfaceNodes,
        int[] positions,
        int[] partOf,
        int[] outerFaces,
        Bounds bounds,
        Spread spread) {

    /**
     * A subdomain's place in the whole.
     *
     * @param source gives its patch. A leader of workers has to make it anew each time
     * @param members its cells in the mesh, ascending; a worker is given none
     * @param firstInterior the position of its first interior node
     * @param shared the positions of its shared nodes
     */
    public record Part(
            Supplier<Patch> source, int[] members, int firstInterior, int interior, int[] shared, Bounds bounds) {

        public Patch patch() {
            return source.get();
        }

        /** The same, with its patch at hand. */
        public Part withPatch() {
            Patch patch = patch();
            return new Part(() -> patch, members, firstInterior, interior, shared, bounds);
        }

        public int nodeCount() {
            return interior + shared.length;
        }

        public int position(int node) {
            return node < interior ? firstInterior + node : shared[node - interior];
        }

        /** Those of some of the {@code whole} layout's unknowns that it has, by its {@code own}. */
        public BitSet within(BitSet unknowns, Layout whole, Layout own) {
            BitSet local = unknowns.get(whole.start(firstInterior), whole.start(firstInterior + interior));
            for (int node = interior; node < own.nodes(); node++) {
                for (int s = 0; s < own.species(); s++) {
                    if (own.has(node, s) && unknowns.get(whole.unknown(position(node), s))) {
                        local.set(own.unknown(node, s));
                    }
                }
            }
            return local;
        }
    }

    /** Cuts a mesh into a number of parts, or by a grid with a count for each axis. They stay in this process. */
    public static Decomposition of(Space space, List<Integer> counts, Work work) {
        return of(space, counts, most -> Team.alone(work), work);
    }

    /** Likewise, and deals them out. {@code recruit} gives a team of at most so many members. */
    public static Decomposition of(Space space, List<Integer> counts, IntFunction<Team> recruit, Work work) {
        Mesh mesh = space.mesh();
        Parting parting = counts.size() == 1
                ? Bisection.of(mesh, Math.min(counts.get(0), mesh.cellCount()), work)
                : Boxes.of(mesh, counts, work);
        return new Cutting(space, parting, work).finish(recruit);
    }

    /** The same subdomains and positions, with these faces as its cells. A face goes with its cell, and a part may have none. */
    public Decomposition onFaces(int[] faces) {
        Space sheet = space.onFaces(faces);
        int[] sheetPartOf =
                Arrays.stream(faces).map(face -> partOf[Faces.cell(face)]).toArray();
        List<IntArrayList> members =
                Stream.generate(() -> new IntArrayList(0)).limit(parts.size()).toList();
        IntStream.range(0, faces.length)
                .forEach(cell -> members.get(sheetPartOf[cell]).add(cell));
        List<int[]> local = bySubdomain(faces);
        List<Part> sheetParts = IntStream.range(0, parts.size())
                .mapToObj(p -> {
                    Part part = parts.get(p);
                    return new Part(
                            () -> part.patch().onFaces(local.get(p)),
                            members.get(p).toArray(),
                            part.firstInterior(),
                            part.interior(),
                            part.shared(),
                            part.bounds());
                })
                .toList();
        return new Decomposition(
                sheet, sheetParts, interfaceNodes, positions, sheetPartOf, sheet.outerFaces(), bounds, spread);
    }

    /** For each subdomain, its own of some faces, by its own numbers and in the same order. */
    public List<int[]> bySubdomain(int[] faces) {
        List<IntArrayList> lists =
                Stream.generate(() -> new IntArrayList(0)).limit(parts.size()).toList();
        for (int face : faces) {
            int p = partOf[Faces.cell(face)];
            lists.get(p)
                    .add(Faces.of(Arrays.binarySearch(parts.get(p).members(), Faces.cell(face)), Faces.corner(face)));
        }
        return lists.stream().map(IntArrayList::toArray).toList();
    }

    public int position(int meshNode) {
        return positions[meshNode];
    }

    /** The point of the first of the mesh's nodes that any member has {@linkplain Sites#first found}. */
    public Optional<double[]> firstOf(List<Integer> found) {
        return found.stream()
                .filter(node -> node != Sites.NOWHERE)
                .min(Integer::compare)
                .map(space::point);
    }

    public int positionCount() {
        return space.distinctNodes();
    }

    /** Every position once, in the mesh's order of nodes. */
    public int[] inMeshOrder() {
        return positions.length == positionCount()
                ? positions
                : IntStream.range(0, positions.length)
                        .filter(node -> space.seams().original(node) == node)
                        .map(this::position)
                        .toArray();
    }
}
