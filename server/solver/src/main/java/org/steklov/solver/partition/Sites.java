package org.steklov.solver.partition;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.steklov.solver.work.Work;

/** Those of some mesh nodes that one member owns, in the order in which they were listed. */
public record Sites(ShardNodes among, int[] nodes, Work work) {
    /** In place of a mesh node, where there is none. It comes after them all. */
    public static final int NOWHERE = Integer.MAX_VALUE;

    public int count() {
        return nodes.length;
    }

    /** In the member's own vectors. */
    public int position(int site) {
        return among.positions()[nodes[site]];
    }

    public double coordinate(int site, int axis) {
        return among.points()[nodes[site] * among.axes() + axis];
    }

    public double[] point(int site) {
        return Arrays.copyOfRange(among.points(), nodes[site] * among.axes(), (nodes[site] + 1) * among.axes());
    }

    public int meshNode(int site) {
        return among.numberInMesh(nodes[site]);
    }

    /** The first of the mesh's nodes at which a site passes a test, or {@link #NOWHERE}. */
    public int first(IntPredicate test) {
        return IntStream.range(0, count())
                .filter(test)
                .map(this::meshNode)
                .min()
                .orElse(NOWHERE);
    }
}
