package org.steklov.solver.time;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.kernels.RowKernels;
import org.steklov.solver.nodal.NodalRows;
import org.steklov.solver.nodal.NodalSystem;
import org.steklov.solver.nodal.Planes;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Extremes;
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
    boolean apply(
            NodalSystem nodal, Filter filter, Each<Planes> result, Each<Planes> corrected, Each<Planes> estimate) {
        List<Each<Planes>> states = IntStream.range(0, RowKernels.Filtered.STATES)
                .mapToObj(k -> k == 0 ? result : history.before(k))
                .toList();
        Pass pass = new Pass(filter, history.latest(), states, corrected, estimate, nonNegative);
        double[] depths = Extremes.largest(nodal.rows().ask(pass::run));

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

    /** The filter's pass over the nodes. The {@code states} are the result and the earlier ones. */
    private record Pass(
            Filter filter,
            Each<Planes> start,
            List<Each<Planes>> states,
            Each<Planes> corrected,
            Each<Planes> estimate,
            BitSet nonNegative)
            implements Serializable {
        /** Returns how far below 0 it would take each species. */
        double[] run(NodalRows rows) {
            RowKernels.Filter weights = new RowKernels.Filter(filter.third(), filter.fourth(), OF_FOURTH);
            List<RowKernels.Filtered> operands = IntStream.range(0, start.here().bySpecies().length)
                    .mapToObj(s -> new RowKernels.Filtered(
                            start.here().of(s),
                            states.stream().map(state -> state.here().of(s)).toArray(double[][]::new),
                            corrected.here().of(s),
                            estimate.here().of(s)))
                    .toList();
            return rows.largest((s, from, to) -> Processor.ROW_KERNELS.filter(
                    weights, operands.get(s), nonNegative.get(s) ? 0 : Double.NEGATIVE_INFINITY, from, to - from));
        }
    }
}
