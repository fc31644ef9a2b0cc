package org.steklov.solver.multigrid;

import java.util.Arrays;

/**
 * Some of a slab's nodes, in groups.
 *
 * @param of each node's group, or {@link #NONE}
 */
record Groups(int[] of, int count) {
    static final int NONE = -1;

    /** The groups that result when these are grouped in turn. */
    Groups then(Groups next) {
        int[] joined = new int[of.length];
        Arrays.setAll(joined, node -> of[node] == NONE ? NONE : next.of[of[node]]);
        return new Groups(joined, next.count);
    }

    /** For each group, the sums of so many values a node, which start at index {@code from}. */
    double[] sums(double[] values, int from, int each) {
        double[] sums = new double[count * each];
        for (int i = 0; i < each; i++) {
            for (int node = 0; node < of.length; node++) {
                if (of[node] != NONE) {
                    sums[of[node] * each + i] += values[from + node * each + i];
                }
            }
        }
        return sums;
    }

    /** Likewise the means. */
    double[] means(double[] values, int from, int each) {
        int[] sizes = new int[count];
        for (int group : of) {
            if (group != NONE) {
                sizes[group]++;
            }
        }
        double[] means = sums(values, from, each);
        for (int i = 0; i < each; i++) {
            for (int group = 0; group < count; group++) {
                means[group * each + i] /= sizes[group];
            }
        }
        return means;
    }
}
