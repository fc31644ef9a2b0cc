package org.steklov.solver.nodal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.partition.Shard;
import org.steklov.solver.vector.Layout;

/**
 * The order of one member's nodes in {@link Planes}, chosen to make the product with the transport quick. A node's place in it is its row. Those
 * of its {@link Neighbourhood} that others own come last.
 */
final class NodeOrder {
    /** The mesh's own order is kept if this share of the entries lies on unbroken diagonals in it. */
    private static final double MOSTLY_BANDED = 0.5;

    /** One node in so many is looked at to tell. A prime does not fall in step with a mesh's lines. */
    private static final int SAMPLING = 37;

    private final int[] positions;
    private final int[] rows;

    private final int owned;

    private NodeOrder(int[] own, Neighbourhood nodes) {
        owned = own.length;
        positions = owned == nodes.count()
                ? own
                : IntStream.concat(Arrays.stream(own), nodes.others()).toArray();
        rows = inverse(positions);
    }

    /** The order that suits some matrices. Where every node has every species, the first stands for them all. */
    static NodeOrder of(Shard shard, Neighbourhood nodes, Layout layout, List<SummedRows> matrices) {
        if (matrices.isEmpty()) {
            return new NodeOrder(
                    byKind(
                            layout,
                            IntStream.range(nodes.firstOwn(), nodes.endOwn()).toArray()),
                    nodes);
        }
        List<SummedRows> leading = layout.isFull() ? matrices.subList(0, 1) : matrices;
        NodeOrder ofMesh = new NodeOrder(byKind(layout, shard.nodes().distinctPositions()), nodes);
        if (ofMesh.isBanded(leading)) {
            return ofMesh;
        }
        int[] positions = byKind(layout, bySubdomain(shard, nodes));
        for (int first = 0; first < positions.length; first += Blocks.ROWS) {
            putLongestFirst(leading, positions, first, Math.min(Blocks.ROWS, positions.length - first));
        }
        return new NodeOrder(positions, nodes);
    }

    /** Nodes that have the same species come together, in the order that they had, so that few blocks have a species in some rows only. */
    private static int[] byKind(Layout layout, int[] positions) {
        if (layout.isFull()) {
            return positions;
        }
        return IntStream.range(0, positions.length)
                .mapToLong(i -> ((long) layout.kindOf(positions[i]) << Integer.SIZE) + i)
                .sorted()
                .mapToInt(key -> positions[(int) key])
                .toArray();
    }

    private boolean isBanded(List<SummedRows> matrices) {
        int entries = 0;
        int continued = 0;
        for (SummedRows matrix : matrices) {
            for (int row = 1; row < size(); row += SAMPLING) {
                for (int k = 0; k < matrix.length(positions[row]); k++, entries++) {
                    int neighbour = rows[matrix.column(positions[row], k)];
                    if (neighbour > 0 && matrix.has(positions[row - 1], positions[neighbour - 1])) {
                        continued++;
                    }
                }
            }
        }
        return continued >= MOSTLY_BANDED * entries;
    }

    /** Neighbours are then near in memory, whatever order a mesher gave them. A shared node goes with its first subdomain. */
    private static int[] bySubdomain(Shard shard, Neighbourhood nodes) {
        IntArrayList positions = new IntArrayList(nodes.endOwn());
        BitSet listed = new BitSet();
        listed.set(0, nodes.firstOwn());
        for (Part part : shard.parts()) {

            for (int node = 0; node < part.nodeCount(); node++) {
                if (!listed.get(part.position(node))) {
                    listed.set(part.position(node));
                    positions.add(part.position(node));
                }
            }
        }
        return positions.toArray();
    }

    /** The layers of a {@link BlockMatrix} then need no padding. */
    private static void putLongestFirst(List<SummedRows> matrices, int[] positions, int first, int count) {
        long[] keys = new long[count];
        Arrays.setAll(keys, i -> positions[first + i]);
        for (SummedRows matrix : matrices) {
            Arrays.setAll(keys, i -> keys[i] - ((long) matrix.length(positions[first + i]) << Integer.SIZE));
        }
        Arrays.sort(keys);
        for (int i = 0; i < count; i++) {
            positions[first + i] = (int) keys[i];
        }
    }

    private static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        for (int i = 0; i < permutation.length; i++) {
            inverse[permutation[i]] = i;
        }
        return inverse;
    }

    /** How many nodes the member owns. */
    int size() {
        return owned;
    }

    /** With the others. */
    int length() {
        return positions.length;
    }

    int positionOf(int row) {
        return positions[row];
    }

    int rowOf(int position) {
        return rows[position];
    }
}
