package org.steklov.solver.multigrid;

import java.util.Arrays;
import java.util.BitSet;

/** Notay's pairwise aggregation: nodes are paired, and so are the pairs and the fours, wherever the smoother can mend what that hides. */
final class Aggregation {
    /** Aggregates of eight cost the least in all: those of four save fewer iterations than they add work. */
    private static final int PASSES = 3;

    /** The largest {@linkplain Bonds#mismatch mismatch} of a pair. On a cubic grid it is 6, and across a jump the contrast. */
    private static final double MOST_MISMATCH = 16;

    /** No diffusion gives less. Below it reactions hide the links, and so the distances decide. */
    private static final double LEAST_MISMATCH = 2;

    /** A node that its neighbours pull on by less than this needs the smoother alone. */
    private static final double FAINT_PULL = 0.2;

    /** Mismatches and distances within this ratio count as equal, which keeps the aggregates of a regular mesh regular. */
    private static final double ALIKE = 1.1;

    private Aggregation() {}

    static Groups of(Slab slab, Nodes nodes, Entries list) {
        Bonds bonds = Bonds.of(slab, nodes, list);
        Groups pairs = pair(bonds, faintlyPulled(slab));
        Groups aggregates = pairs;
        for (int pass = 1; pass < PASSES; pass++) {
            bonds = bonds.between(pairs, list);
            pairs = pair(bonds, new BitSet());
            aggregates = aggregates.then(pairs);
        }
        return aggregates;
    }

    private static BitSet faintlyPulled(Slab slab) {
        Extent extent = slab.extent();
        Pulls pulls = new Pulls(extent, slab.inverse());
        slab.emitLinks(pulls);
        BitSet faint = new BitSet();
        for (int node = extent.firstNode(); node < extent.endNode(); node++) {
            if (pulls.sumAt(node) < FAINT_PULL) {
                faint.set(node - extent.firstNode());
            }
        }
        return faint;
    }

    /** From the last node back, each takes its best partner among the earlier ones that are free, or else stays alone. */
    private static Groups pair(Bonds bonds, BitSet leftOut) {
        int[] groupOf = new int[bonds.nodes()];
        Arrays.fill(groupOf, Groups.NONE);
        boolean[] taken = new boolean[groupOf.length];
        leftOut.stream().forEach(node -> taken[node] = true);
        int count = 0;
        for (int node = groupOf.length - 1; node >= 0; node--) {
            if (!taken[node]) {
                int partner = partner(bonds, node, taken);
                taken[partner] = true;
                groupOf[partner] = count;
                groupOf[node] = count++;
            }
        }
        int last = count - 1;
        Arrays.setAll(groupOf, node -> groupOf[node] == Groups.NONE ? Groups.NONE : last - groupOf[node]);
        return new Groups(groupOf, count);
    }

    /** The node itself if none is good enough. Among equals it is the nearest, and then the latest. */
    private static int partner(Bonds bonds, int node, boolean[] taken) {
        int best = node;
        double least = Double.POSITIVE_INFINITY;
        Links links = bonds.links();
        for (int link = links.starts()[node]; link < links.starts()[node + 1]; link++) {
            int other = links.columns()[link];
            double mismatch =
                    taken[other] ? Double.POSITIVE_INFINITY : Math.max(LEAST_MISMATCH, bonds.mismatch(node, link));
            if (mismatch <= MOST_MISMATCH
                    && (ALIKE * mismatch < least
                            || (mismatch <= ALIKE * least && isCloser(bonds, node, other, best)))) {
                best = other;
                least = mismatch;
            }
        }
        return best;
    }

    private static boolean isCloser(Bonds bonds, int node, int one, int other) {
        double toOne = bonds.squaredDistance(node, one);
        double toOther = bonds.squaredDistance(node, other);
        return ALIKE * toOne < toOther || (toOne <= ALIKE * toOther && one > other);
    }
}
