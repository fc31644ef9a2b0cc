package org.steklov.solver.partition;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * The mesh's nodes that one member owns, with their periodic images, in the mesh's order.
 *
 * @param numbers theirs in the mesh; empty if it has them all
 * @param positions by its {@link Purview}
 */
public record ShardNodes(int[] numbers, int axes, double[] points, int[] positions) implements Serializable {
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
