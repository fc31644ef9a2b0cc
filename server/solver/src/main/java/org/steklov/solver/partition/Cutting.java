package org.steklov.solver.partition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Faces;
import org.steklov.mesh.SimplexTable;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.team.Team;
import org.steklov.solver.work.Work;

/** Turns an assignment of cells to parts into patches and their interface. No table of the whole mesh is built. */
final class Cutting {

    /** Work on the whole mesh is cut into so many tasks. The count is fixed, so that no result depends on the threads. */
    private static final int STRIPES = 8;

    private final Space space;
    private final int[] partOf;
    private final Work work;
    private final List<Draft> drafts;
    /** 1 plus the position of an interface node; 0 for any other. */
    private final int[] interfaceNumbers;

    private int interfaceNodes;

    /** By draft, the first position among the shared nodes that it is the first to have; and then their number. */
    private final int[] firstShared;

    /** By draft, as in a {@link Parting}. */
    private final IntArrayList depths = new IntArrayList();

    Cutting(Space space, Parting parting, Work work) {
        this.space = space;
        this.work = work;
        partOf = parting.partOf();
        List<int[]> members = withoutEmpty(members(parting.depths().length), parting.depths());
        Map<Outline.Key, Outline> outlines = new ConcurrentHashMap<>(2 * members.size());
        drafts = work.map(members.size(), part -> Draft.of(space, members.get(part), outlines));
        interfaceNumbers = new int[space.nodeCount()];
        firstShared = new int[drafts.size() + 1];
        numberInterface(sharedNodes());
    }

    private List<int[]> withoutEmpty(int[][] members, int[] allDepths) {
        int depth = Integer.MAX_VALUE;
        for (int part = 0; part < members.length; part++) {
            depth = Math.min(depth, allDepths[part]);
            if (members[part].length > 0) {
                depths.add(depth);
                depth = Integer.MAX_VALUE;
            }
        }
        return Arrays.stream(members).filter(cells -> cells.length > 0).toList();
    }

    private BitSet sharedNodes() {
        BitSet met = new BitSet(space.nodeCount());
        BitSet shared = new BitSet(space.nodeCount());
        for (Draft draft : drafts) {
            for (int local : draft.outline().exposedNodes()) {
                int node = space.seams().original(draft.nodes()[local]);
                // A seam is an interface even where one subdomain has both its sides.
                if (met.get(node) || space.seams().holdsNode(node)) {
                    shared.set(node);
                }
                met.set(node);
            }
        }
        return shared;
    }

    private void numberInterface(BitSet shared) {
        for (int part = 0; part < drafts.size(); part++) {
            Draft draft = drafts.get(part);
            for (int local : draft.outline().exposedNodes()) {
                int node = space.seams().original(draft.nodes()[local]);
                if (shared.get(node) && interfaceNumbers[node] == 0) {
                    interfaceNumbers[node] = ++interfaceNodes;
                }
                interfaceNumbers[draft.nodes()[local]] = interfaceNumbers[node];
            }
            firstShared[part + 1] = interfaceNodes;
        }
    }

    /** The cells of each part, by a counting sort in stripes. */
    private int[][] members(int parts) {
        int[][] counts = new int[STRIPES][parts];
        work.forEach(STRIPES, stripe -> {
            for (int cell = stripeStart(stripe), end = stripeStart(stripe + 1); cell < end; cell++) {
                counts[stripe][partOf[cell]]++;
            }
        });
        int[][] members = new int[parts][];
        for (int part = 0; part < parts; part++) {
            int total = 0;
            for (int[] stripe : counts) {
                int count = stripe[part];
                stripe[part] = total;
                total += count;
            }
            members[part] = new int[total];
        }
        work.forEach(STRIPES, stripe -> {
            for (int cell = stripeStart(stripe), end = stripeStart(stripe + 1); cell < end; cell++) {
                members[partOf[cell]][counts[stripe][partOf[cell]]++] = cell;
            }
        });
        return members;
    }

    private int stripeStart(int stripe) {
        return (int) ((long) partOf.length * stripe / STRIPES);
    }

    Decomposition finish(IntFunction<Team> recruit) {
        List<int[]> corners = work.map(drafts.size(), part -> faceCorners(drafts.get(part)));
        List<boolean[]> cut = drafts.stream()
                .map(draft -> new boolean[draft.outline().exposedFaces().length])
                .toList();
        work.forEach(STRIPES, stripe -> matchFaces(stripe, corners, cut));
        int[] firstInterior = new int[drafts.size() + 1];
        firstInterior[0] = interfaceNodes;
        IntArrayList outer = new IntArrayList();
        for (int part = 0; part < drafts.size(); part++) {
            Draft draft = drafts.get(part);
            int interior = draft.nodes().length;
            for (int local : draft.outline().exposedNodes()) {
                interior -= Integer.signum(interfaceNumbers[draft.nodes()[local]]);
            }
            firstInterior[part + 1] = firstInterior[part] + interior;
            for (int i = 0; i < draft.outline().exposedFaces().length; i++) {
                int face = draft.globalFace(draft.outline().exposedFaces()[i]);
                cut.get(part)[i] |= space.seams().holdsFace(face);
                if (!cut.get(part)[i]) {
                    outer.add(face);
                }
            }
        }
        int[] positions = new int[space.nodeCount()];
        int[][] shared = new int[drafts.size()][];
        Arrays.setAll(
                shared,
                part -> new int[drafts.get(part).nodes().length - (firstInterior[part + 1] - firstInterior[part])]);
        Patterns patterns = new Patterns(
                space,
                work.map(
                        drafts.size(),
                        part -> piece(part, firstInterior[part], cut.get(part), positions, shared[part])));
        Provinces provinces = Provinces.of(firstShared, firstInterior, depths.toArray());
        Team team = recruit.apply(provinces.count());
        IntFunction<Supplier<Patch>> patchOf =
                team.isRemote() ? part -> () -> patterns.patch(part) : held(patterns.patches(work));
        List<Part> parts = work.map(
                drafts.size(),
                part -> new Part(
                        patchOf.apply(part),
                        drafts.get(part).members(),
                        firstInterior[part],
                        firstInterior[part + 1] - firstInterior[part],
                        shared[part],
                        patterns.bounds(part)));
        Bounds bounds = parts.stream().map(Part::bounds).reduce(Bounds::union).orElseThrow();
        Spread spread = new Spread(team, provinces, parts, patterns, space, positions, work);
        return new Decomposition(space, parts, interfaceNodes, positions, partOf, outer.toArray(), bounds, spread);
    }

    private static IntFunction<Supplier<Patch>> held(List<Patch> patches) {
        return part -> () -> patches.get(part);
    }

    /** The corners of the exposed faces, numbered in the whole mesh. */
    private int[] faceCorners(Draft draft) {
        int dimension = space.dimension();
        int[] corners = new int[draft.outline().exposedFaces().length * dimension];
        int[] vertices = new int[dimension];
        int[] cells = draft.outline().cells();
        for (int i = 0; i < draft.outline().exposedFaces().length; i++) {
            Faces.vertices(space.element(), cells, draft.outline().exposedFaces()[i], vertices);
            for (int corner = 0; corner < dimension; corner++) {
                corners[i * dimension + corner] = draft.nodes()[vertices[corner]];
            }
        }
        return corners;
    }

    /** Marks the faces that two parts expose, among those whose corners' sum falls in a stripe. */
    private void matchFaces(int stripe, List<int[]> corners, List<boolean[]> cut) {
        int dimension = space.dimension();
        SimplexTable faces = new SimplexTable(dimension, dimension * interfaceNodes / STRIPES);
        IntArrayList firstSeen = new IntArrayList();
        for (int part = 0; part < drafts.size(); part++) {
            int[] vertices = corners.get(part);
            for (int at = 0, face = 0; at < vertices.length; at += dimension, face++) {
                int sum = 0;
                for (int corner = 0; corner < dimension; corner++) {
                    sum += vertices[at + corner];
                }
                if (((sum >>> 6) & (STRIPES - 1)) != stripe) {
                    continue;
                }
                int seen = 2 * faces.add(vertices, at);
                if (seen == firstSeen.size()) {
                    firstSeen.add(part);
                    firstSeen.add(face);
                } else {
                    cut.get(part)[face] = true;
                    cut.get(firstSeen.get(seen))[firstSeen.get(seen + 1)] = true;
                }
            }
        }
    }

    /** It fills in the positions of its nodes, and lists those of the ones that it shares. */
    private Patterns.Piece piece(int part, int firstInterior, boolean[] cut, int[] positions, int[] shared) {
        Draft draft = drafts.get(part);
        int[] renumbered = new int[draft.nodes().length];
        int[] nodes = new int[renumbered.length];
        int interior = nodes.length - shared.length;

        for (int local = 0, inner = 0, outer = 0; local < renumbered.length; local++) {
            int node = draft.nodes()[local];
            if (interfaceNumbers[node] == 0) {
                positions[node] = firstInterior + inner;
                renumbered[local] = inner++;
            } else {
                positions[node] = interfaceNumbers[node] - 1;
                shared[outer] = interfaceNumbers[node] - 1;
                renumbered[local] = interior + outer++;
            }
            nodes[renumbered[local]] = node;
        }
        // The parts' numbers change only if an empty one was dropped.
        if (partOf[draft.members()[0]] != part) {
            Arrays.stream(draft.members()).forEach(cell -> partOf[cell] = part);
        }
        int[] cutFaces = IntStream.range(0, cut.length)
                .filter(i -> cut[i])
                .map(i -> draft.outline().exposedFaces()[i])
                .toArray();
        return new Patterns.Piece(draft.outline(), nodes, renumbered, interior, cutFaces);
    }
}
