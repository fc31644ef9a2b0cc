package org.steklov.solver.time;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.steklov.solver.nodal.NodalSystem;
import org.steklov.solver.nodal.Planes;

/** Adds to a step's result what a {@link Filter} shows it to lack, and estimates the step's error from that. */
final class Correction {
    /** A value that the correction would take below 0 by less than this share of its species goes without it, which no total shows. */
    private static final double NEGLIGIBLE = 1e-9;

    /** Where the part of order 4 is not small beside the other, the correction leaves much, so that part counts so many times. */
    private static final double OF_FOURTH = 5;

    private final History history;
    private final BitSet nonNegative;

    Correction(History history, BitSet nonNegative) {
        this.history = history;
        this.nonNegative = nonNegative;
    }

    /**
     * Corrects a result in place. Where a species dies away too fast for the steps, that would take it below 0. To spare only those
     * nodes would change the totals, so all are then left as they are.
     *
     * @param lack is overwritten
     */
    void apply(NodalSystem nodal, Filter filter, Planes result, Planes lack, Planes estimate) {
        double[] depths = nodal.largest((s, from, to) -> {
            weigh(filter.third(), result, s, lack.of(s), from, to);
            weigh(filter.fourth(), result, s, estimate.of(s), from, to);
            combine(lack.of(s), estimate.of(s), from, to);
            return nonNegative.get(s) ? depth(result.of(s), lack.of(s), from, to) : 0;
        });
        if (Arrays.stream(depths).anyMatch(depth -> depth > 0)) {
            double[] sizes = nodal.sizes(result);
            if (IntStream.range(0, sizes.length).anyMatch(s -> depths[s] > NEGLIGIBLE * sizes[s])) {
                return;
            }
        }
        nodal.sweep((s, from, to) -> add(lack.of(s), result.of(s), depths[s] > 0, from, to));
    }

    private void weigh(Filter.Weights weights, Planes result, int s, double[] sums, int from, int to) {
        double[] start = history.latest().of(s);
        Arrays.fill(sums, from, to, 0);
        addDifferences(weights.ofResult(), result.of(s), start, sums, from, to);
        for (int k = 0; k < weights.ofEarlier().length; k++) {
            addDifferences(weights.ofEarlier()[k], history.before(k + 1).of(s), start, sums, from, to);
        }
    }

    private static void addDifferences(
            double weight, double[] values, double[] bases, double[] sums, int from, int to) {
        if (weight == 0) {
            return;
        }
        for (int row = from; row < to; row++) {
            sums[row] += weight * (values[row] - bases[row]);
        }
    }

    /** Turns the two parts into the whole lack, and the estimate. */
    private static void combine(double[] thirds, double[] fourths, int from, int to) {
        for (int row = from; row < to; row++) {
            double third = thirds[row];
            thirds[row] = third + fourths[row];
            fourths[row] = Math.max(Math.abs(third), OF_FOURTH * Math.abs(fourths[row]));
        }
    }

    /** How far below 0 the lacks would take a value that is not there yet. */
    private static double depth(double[] values, double[] lacks, int from, int to) {
        double depth = 0;
        for (int row = from; row < to; row++) {
            if (-(values[row] + lacks[row]) > depth && values[row] >= 0) {
                depth = -(values[row] + lacks[row]);
            }
        }
        return depth;
    }

    private static void add(double[] lacks, double[] values, boolean keepingSign, int from, int to) {
        if (keepingSign) {
            for (int row = from; row < to; row++) {
                values[row] += values[row] + lacks[row] < 0 && values[row] >= 0 ? 0 : lacks[row];
            }
        } else {
            for (int row = from; row < to; row++) {
                values[row] += lacks[row];
            }
        }
    }
}
