package org.steklov.solver.time;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.kernels.RowKernels;
import org.steklov.solver.nodal.NodalSystem;
import org.steklov.solver.nodal.Planes;
import org.steklov.solver.work.Processor;

/** Adds to a step's result what a {@link Filter} shows it to lack, and estimates the step's error from that. */
final class Correction {
    /** A value that the correction would take below 0 by less than this share of its species goes without it, which no total shows. */
    private static final double NEGLIGIBLE = 1e-9;

    /** Where the part of order 4 is not small beside the other, the correction leaves much, so that part counts so many times. */
    private static final double OF_FOURTH = 5;

    /** Steps that keep growing would magnify rounding until it outweighed a small perturbation. Beyond this they go uncorrected. */
    private static final double MOST_MAGNIFICATION = 20;

    /** What has been magnified stays in the history for some steps, so it counts for this share of itself a step later. */
    private static final double FADING = 0.6;

    private final History history;
    private final BitSet nonNegative;

    /** How far the last steps may have magnified rounding, and that with the last attempt. */
    private double magnification = 1;

    private double nextMagnification = 1;

    Correction(History history, BitSet nonNegative) {
        this.history = history;
        this.nonNegative = nonNegative;
    }

    /**
     * Finds the corrected result and the estimate, and returns whether the former may be used. Where a species dies away too fast for
     * the steps, it would fall below 0, and to spare only those nodes would change the totals.
     */
    boolean apply(NodalSystem nodal, Filter filter, Planes result, Planes corrected, Planes estimate) {
        RowKernels.Filter weights = new RowKernels.Filter(filter.third(), filter.fourth(), OF_FOURTH);
        List<RowKernels.Filtered> operands = IntStream.range(0, result.bySpecies().length)
                .mapToObj(s -> new RowKernels.Filtered(
                        history.latest().of(s), states(result, s), corrected.of(s), estimate.of(s)))
                .toList();
        double[] depths = nodal.largest((s, from, to) -> Processor.ROW_KERNELS.filter(
                weights, operands.get(s), nonNegative.get(s) ? 0 : Double.NEGATIVE_INFINITY, from, to - from));
        boolean affordable = magnification * filter.gain() <= MOST_MAGNIFICATION;
        nextMagnification = Math.max(1, magnification * (affordable ? Math.max(FADING, filter.gain()) : FADING));
        if (!affordable) {
            return false;
        }
        if (Arrays.stream(depths).allMatch(depth -> depth == 0)) {
            return true;
        }
        double[] sizes = nodal.sizes(result);
        return IntStream.range(0, sizes.length).allMatch(s -> depths[s] <= NEGLIGIBLE * sizes[s]);
    }

    /** Tells that the last attempt has been accepted. */
    void accept() {
        magnification = nextMagnification;
    }

    private double[][] states(Planes result, int species) {
        double[][] states = new double[RowKernels.Filtered.STATES][];
        Arrays.setAll(states, k -> (k == 0 ? result : history.before(k)).of(species));
        return states;
    }
}
