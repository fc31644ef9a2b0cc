package org.steklov.solver.nodal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.steklov.expr.Expr.Variable;
import org.steklov.solver.vector.Layout;

/** Which species each block of rows has. A species' planes hold 0 wherever it does not live, and blocks without it are passed over. */
final class Tenancy {
    private static final int[] NONE = {};

    /** By block; equal sets are one object. */
    private final List<BitSet> tenants = new ArrayList<>();

    /** By block and then species, the places in it that a tenant lacks. */
    private final List<int[][]> vacancies = new ArrayList<>();

    /** By block, the weights that are 0 in all its rows. They are looked for only if there are compartments. */
    private final List<BitSet> idleWeights = new ArrayList<>();

    /** The weights are by row. */
    Tenancy(Layout layout, NodeOrder order, List<double[]> weights) {
        Map<BitSet, BitSet> distinct = new HashMap<>();
        int[][] none = new int[layout.species()][];
        Arrays.fill(none, NONE);
        for (int first = 0; first < order.size(); first += Blocks.ROWS) {
            int start = first;
            int count = Math.min(Blocks.ROWS, order.size() - first);
            int[][] vacant = layout.isFull() ? none : none.clone();
            BitSet present = new BitSet();
            for (int s = 0; s < vacant.length; s++) {
                int species = s;
                int[] lacking = layout.isFull()
                        ? NONE
                        : IntStream.range(0, count)
                                .filter(i -> !layout.has(order.positionOf(start + i), species))
                                .toArray();
                present.set(s, lacking.length < count);
                vacant[s] = present.get(s) ? lacking : NONE;
            }
            tenants.add(distinct.computeIfAbsent(present, same -> same));
            vacancies.add(vacant);
            BitSet idle = new BitSet();
            for (int k = 0; !layout.isFull() && k < weights.size(); k++) {
                idle.set(k, Arrays.stream(weights.get(k), start, start + count).allMatch(weight -> weight == 0));
            }
            idleWeights.add(idle);
        }
    }

    int blocks() {
        return tenants.size();
    }

    /** Whether a variable is known to be 0 throughout a block. */
    boolean isZero(int block, Variable variable) {
        return switch (variable.kind()) {
            case SPECIES -> !tenants.get(block).get(variable.index());
            case WEIGHT -> idleWeights.get(block).get(variable.index());
            default -> false;
        };
    }

    /** Whether the block from row {@code first} has a species anywhere. */
    boolean has(int first, int species) {
        return tenants.get(first / Blocks.ROWS).get(species);
    }

    /** The places in that block where it then does not live. */
    int[] vacancies(int first, int species) {
        return vacancies.get(first / Blocks.ROWS)[species];
    }
}
