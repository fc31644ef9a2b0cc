package org.steklov.solver.multigrid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.partition.Shard;
import org.steklov.solver.partition.ShardNodes;
import org.steklov.solver.partition.ShardUnknowns;
import org.steklov.solver.team.Member;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Runs;

/**
 * One member's rows of the finest level, which are the unknowns without Dirichlet values. A piece is one subdomain or a few of one province, and a
 * shared node goes with the first that has it. Within a piece the nodes keep the mesh's order, in which a regular mesh pairs up regularly.
 *
 * @param firstParts each piece's first subdomain, and then their number
 * @param rows by unknown, its row, or {@link Layout#ABSENT}
 */
record Numbering(Nodes nodes, int[] firstParts, int[] rows) {
    private static final int NONE = -1;

    /** All members must call it. */
    static Numbering of(ShardUnknowns unknowns, BitSet fixed) {
        Shard shard = unknowns.shard();
        int[] owners = owners(unknowns, fixed);
        int[] counts = new int[shard.parts().size()];
        for (int owner : owners) {
            if (owner != NONE) {
                counts[owner]++;
            }
        }
        int[] firstParts = piecesOf(shard, counts);
        int[] lengths = IntStream.range(0, firstParts.length - 1)
                .map(piece -> Arrays.stream(counts, firstParts[piece], firstParts[piece + 1])
                        .sum())
                .toArray();
        int[] provinces = Arrays.stream(firstParts, 0, lengths.length)
                .map(shard::provinceOf)
                .toArray();
        int[] meshNodes = byPiece(shard.nodes(), owners, firstParts, Runs.of(lengths));

        int axes = shard.nodes().axes();
        Nodes.Made made = new Nodes.Made(layout(unknowns, fixed, meshNodes), new double[meshNodes.length * axes], axes);
        int[] rows = new int[unknowns.layout().size()];
        Arrays.fill(rows, Layout.ABSENT);
        unknowns.work().forRanges(meshNodes.length, (from, to) -> fill(unknowns, meshNodes, from, to, made, rows));
        Member member = unknowns.member();
        Nodes nodes = new Nodes(member, Slabbing.of(member, new Slabbing.Pieces(lengths, provinces), 0), made);
        nodes.rows().complete(rows, unknowns.ghosts());
        return new Numbering(nodes, firstParts, rows);
    }

    private static int[] piecesOf(Shard shard, int[] counts) {
        IntArrayList firstParts = new IntArrayList();
        for (int province = shard.firstProvince(); province < shard.endProvince(); province++) {
            int first = shard.firstPartOf(province);
            int[] own = Arrays.copyOfRange(counts, first, shard.firstPartOf(province + 1));
            int[] joined = Slabbing.join(own, new int[own.length]);
            Arrays.stream(joined, 0, joined.length - 1).forEach(part -> firstParts.add(first + part));
        }
        firstParts.add(counts.length);
        return firstParts.toArray();
    }

    /** The member's mesh nodes that have rows. The owners are used up. */
    private static int[] byPiece(ShardNodes mesh, int[] owners, int[] firstParts, int[] pieceStarts) {
        int[] pieceOfPart = new int[firstParts[firstParts.length - 1]];
        Arrays.setAll(pieceOfPart, part -> Runs.holding(firstParts, part));
        int[] meshNodes = new int[pieceStarts[pieceStarts.length - 1]];
        int[] next = pieceStarts.clone();
        for (int node = 0; node < mesh.count(); node++) {
            int owner = owners[mesh.positions()[node]];
            if (owner != NONE) {
                meshNodes[next[pieceOfPart[owner]]++] = node;
                // A periodic image has the same position.
                owners[mesh.positions()[node]] = NONE;
            }
        }
        return meshNodes;
    }

    /** By position, its subdomain; {@link #NONE} if it has no row, or is a ghost. */
    private static int[] owners(ShardUnknowns unknowns, BitSet fixed) {
        List<Part> parts = unknowns.shard().parts();
        Layout layout = unknowns.layout();
        int[] owners = new int[layout.nodes()];
        for (int p = parts.size() - 1; p >= 0; p--) {
            Part part = parts.get(p);
            Arrays.fill(owners, part.firstInterior(), part.firstInterior() + part.interior(), p);
            for (int position : part.shared()) {
                owners[position] = p;
            }
        }
        Arrays.fill(owners, 0, unknowns.shard().purview().ghosts().length, NONE);
        for (int position = 0; position < owners.length; position++) {
            if (fixed.nextClearBit(layout.start(position)) >= layout.start(position + 1)) {
                owners[position] = NONE;
            }
        }
        return owners;
    }

    private static Layout layout(ShardUnknowns unknowns, BitSet fixed, int[] meshNodes) {
        Layout all = unknowns.layout();
        if (all.species() == 1) {
            return new Layout(meshNodes.length, 1);
        }
        List<BitSet> bySpecies =
                Stream.generate(BitSet::new).limit(all.species()).toList();
        for (int node = 0; node < meshNodes.length; node++) {
            int position = unknowns.shard().nodes().positions()[meshNodes[node]];
            for (int s = 0; s < all.species(); s++) {
                if (all.has(position, s) && !fixed.get(all.unknown(position, s))) {
                    bySpecies.get(s).set(node);
                }
            }
        }
        return Layout.of(meshNodes.length, bySpecies);
    }

    private static void fill(ShardUnknowns unknowns, int[] meshNodes, int from, int to, Nodes.Made made, int[] rows) {
        ShardNodes mesh = unknowns.shard().nodes();
        Layout layout = made.layout();
        int axes = made.axes();
        for (int node = from; node < to; node++) {
            for (int axis = 0; axis < axes; axis++) {
                made.points()[node * axes + axis] = mesh.points()[meshNodes[node] * axes + axis];
            }
            for (int s = 0; s < layout.species(); s++) {
                if (layout.has(node, s)) {
                    rows[unknowns.layout().unknown(mesh.positions()[meshNodes[node]], s)] = layout.unknown(node, s);
                }
            }
        }
    }
}
