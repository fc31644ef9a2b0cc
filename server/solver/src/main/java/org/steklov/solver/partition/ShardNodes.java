package org.steklov.solver.partition;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.solver.partition.Decomposition.Part;

/**
 * The mesh's nodes that one member owns, with their periodic images, in the mesh's order.
 *
 * @param numbers theirs in the mesh; empty if it has them all
 * @param positions by its {@link Purview}
 */
public record ShardNodes(int[] numbers, int axes, double[] points, int[] positions) {
    /**
     * What a member is sent of them. It has their points in its patches already, but for those of a periodic seam, whose sides have one position.
     *
     * @param onSeams those nodes, by its own numbers
     */
    record Listing(int[] numbers, int[] positions, int[] onSeams, double[] seamPoints) implements Serializable {
        /** The parts have the member's positions, of which there are so many. */
        ShardNodes filledIn(List<Part> parts, int known) {
            int axes = parts.get(0).patch().element().axes();
            int[] nodeAt = new int[known];
            Arrays.fill(nodeAt, -1);
            for (int node = 0; node < positions.length; node++) {
                nodeAt[positions[node]] = node;
            }
            double[] points = new double[positions.length * axes];
            for (Part part : parts) {
                for (int inPatch = 0; inPatch < part.nodeCount(); inPatch++) {
                    copyPoint(part.patch().points(), inPatch, points, nodeAt[part.position(inPatch)], axes);
                }
            }
            for (int i = 0; i < onSeams.length; i++) {
                copyPoint(seamPoints, i, points, onSeams[i], axes);
            }
            return new ShardNodes(numbers, axes, points, positions);
        }

        /** A ghost has no node. */
        private static void copyPoint(double[] source, int from, double[] target, int to, int axes) {
            for (int axis = 0; to >= 0 && axis < axes; axis++) {
                target[to * axes + axis] = source[from * axes + axis];
            }
        }
    }

    /** That of some of these nodes, which are the whole mesh's, for the member that owns them. */
    Listing listing(int[] some, Purview purview, Seams seams) {
        int[] own = new int[some.length];
        Arrays.setAll(own, i -> purview.local(positions[some[i]]));
        int[] onSeams = seams.imageCount() == 0
                ? new int[0]
                : IntStream.range(0, some.length)
                        .filter(i -> seams.holdsNode(some[i]))
                        .toArray();
        return new Listing(
                some,
                own,
                onSeams,
                Arrays.stream(onSeams)
                        .boxed()
                        .flatMapToDouble(i -> Arrays.stream(points, some[i] * axes, (some[i] + 1) * axes))
                        .toArray());
    }

    public int count() {
        return positions.length;
    }

    int numberInMesh(int node) {
        return numbers.length == 0 ? node : numbers[node];
    }

    /** Its own numbers for some of the mesh's. */
    int[] find(int[] inMesh) {
        if (numbers.length == 0) {
            return inMesh;
        }
        int[] found = new int[inMesh.length];
        for (int i = 0, next = 0; i < found.length; next = found[i++] + 1) {
            boolean follows = next < numbers.length && numbers[next] == inMesh[i];
            found[i] = follows ? next : Arrays.binarySearch(numbers, inMesh[i]);
        }
        return found;
    }

    /** Each of their positions once, in their order. */
    public int[] distinctPositions() {
        BitSet met = new BitSet();
        IntArrayList distinct = new IntArrayList(count());
        for (int position : positions) {
            if (!met.get(position)) {
                met.set(position);
                distinct.add(position);
            }
        }
        return distinct.toArray();
    }
}
