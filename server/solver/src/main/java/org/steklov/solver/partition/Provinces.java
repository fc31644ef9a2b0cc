package org.steklov.solver.partition;

import java.io.Serializable;
import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.solver.work.Runs;

/**
 * The subdomains in runs that always stay in one process. They do not depend on how many processes there are, and every sum and
 * elimination goes by them, so neither does any result. A province owns its interiors, and the shared nodes that it is the first to have.
 * Each array has an entry for each province, and then an end.
 *
 * @param firstShared the position of the first shared node that it owns
 * @param firstInteriors that of its first interior node
 * @param depths as in a {@link Parting}
 */
public record Provinces(int[] firstParts, int[] firstShared, int[] firstInteriors, int[] depths)
        implements Serializable {
    /** With so many, a few workers get nearly even shares. */
    private static final int ENOUGH = 32;

    /** With more subdomains in each, large problems would have too few provinces for many workers. */
    private static final int MOST_PARTS = 16;

    /** The arrays are likewise by subdomain. */
    static Provinces of(int[] firstShared, int[] firstInteriors, int[] depths) {
        int parts = firstShared.length - 1;
        int most = Math.min(MOST_PARTS, (parts + ENOUGH - 1) / ENOUGH);
        IntArrayList firsts = new IntArrayList();
        split(depths, 0, parts, most, firsts);
        firsts.add(parts);
        return new Provinces(
                firsts.toArray(),
                firsts.primitiveStream().map(part -> firstShared[part]).toArray(),
                firsts.primitiveStream().map(part -> firstInteriors[part]).toArray(),
                firsts.primitiveStream()
                        .map(part -> part < parts ? depths[part] : 0)
                        .toArray());
    }

    private static void split(int[] depths, int from, int to, int most, IntArrayList firsts) {
        if (to - from <= most) {
            firsts.add(from);
        } else {
            int middle = firstCut(depths, from, to);
            split(depths, from, middle, most, firsts);
            split(depths, middle, to, most, firsts);
        }
    }

    private static int firstCut(int[] depths, int from, int to) {
        int first = from + 1;
        for (int cut = from + 2; cut < to; cut++) {
            first = depths[cut] < depths[first] ? cut : first;
        }
        return first;
    }

    public int count() {
        return firstParts.length - 1;
    }

    /** Where the bisection parted a run of two or more provinces: the first of its second half. */
    public int middle(int from, int to) {
        return firstCut(depths, from, to);
    }

    /** The province that owns a position. */
    public int ownerOf(int position) {
        return Runs.holding(position < firstInteriors[0] ? firstShared : firstInteriors, position);
    }

    public int ofPart(int part) {
        return Runs.holding(firstParts, part);
    }

    /** How many nodes those before a province own. */
    private int nodesBefore(int province) {
        return firstShared[province] + firstInteriors[province] - firstInteriors[0];
    }

    /** Each member's first province, and then their number. Each gets one at least, and about as many nodes as its strength is worth. */
    int[] dealtBy(double[] strengths) {
        int[] firsts = new int[strengths.length + 1];
        double nodesAStrength = nodesBefore(count()) / Arrays.stream(strengths).sum();
        double due = 0;
        for (int rank = 1; rank < strengths.length; rank++) {
            due += nodesAStrength * strengths[rank - 1];
            int first = firsts[rank - 1] + 1;
            while (count() - first > strengths.length - rank
                    && due - nodesBefore(first) > nodesBefore(first + 1) - due) {
                first++;
            }
            firsts[rank] = first;
        }
        firsts[strengths.length] = count();
        return firsts;
    }
}
