package org.steklov.solver.nodal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.kernels.RowKernels;
import org.steklov.solver.work.Processor;

/**
 * A block whose rows are nearly all alike, as where the cells and coefficients are, or alike in a few runs, as on the lines of a grid that
 * cross a region. Only the odd rows' entries are stored.
 */
final class StencilBlock implements RowBlock {
    /** Weights that agree to this differ only by the rounding of the nodes' places. */
    private static final double ROUNDING = 1e-12;

    /** With a larger share of odd rows, bands are quicker. */
    private static final double MOST_ODD = 0.125;

    /** So many rows, evenly spread, are tried as the pattern of a whole block. */
    private static final int CANDIDATES = 3;

    /** A run has at least so many rows, and is lengthened to whole vector registers where it can be. */
    private static final int LEAST_RUN = 12;

    private static final int LANES = 8;

    /** Some places in the block. A later run, or an odd row, may overwrite some of them. */
    private record Run(int from, int to, RowKernels.Stencil[] stencils) {}

    private final int first;
    private final Run[] runs;

    /** The odd rows, and their entries in compressed rows. */
    private final int[] odd;

    private final int[] starts;
    private final int[] columns;
    private final double[] weights;

    private StencilBlock(RateRows rows, int first, List<Run> runs, int[] odd) {
        this.first = first;
        this.runs = runs.toArray(Run[]::new);
        this.odd = odd;
        starts = new int[odd.length + 1];
        for (int j = 0; j < odd.length; j++) {
            starts[j + 1] = starts[j] + rows.length(odd[j]);
        }
        columns = new int[starts[odd.length]];
        weights = new double[columns.length];
        for (int j = 0; j < odd.length; j++) {
            for (int k = 0; k < rows.length(odd[j]); k++) {
                columns[starts[j] + k] = rows.column(odd[j], k);
                weights[starts[j] + k] = rows.weight(odd[j], k);
            }
        }
    }

    /** None if the rows are not alike. */
    static Optional<RowBlock> of(RateRows rows, int first, int count) {
        return ofOnePattern(rows, first, count).or(() -> ofRuns(rows, first, count));
    }

    private static Optional<RowBlock> ofOnePattern(RateRows rows, int first, int count) {
        for (int candidate = 1; candidate <= CANDIDATES; candidate++) {
            Pattern pattern = new Pattern(rows, first + count * candidate / (CANDIDATES + 1));
            if (pattern.staysWithin(first, count, rows.size())) {
                IntArrayList odd = new IntArrayList();
                for (int row = first; row < first + count && odd.size() <= MOST_ODD * count; row++) {
                    if (!pattern.fits(rows, row)) {
                        odd.add(row);
                    }
                }
                if (odd.size() <= MOST_ODD * count) {
                    return Optional.of(new StencilBlock(
                            rows, first, List.of(new Run(0, count, pattern.stencils())), odd.toArray()));
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<RowBlock> ofRuns(RateRows rows, int first, int count) {
        List<Run> runs = new ArrayList<>();
        IntArrayList odd = new IntArrayList();
        for (int from = 0; from < count && odd.size() <= MOST_ODD * count; ) {
            Pattern pattern = new Pattern(rows, first + from);
            int to = from + 1;
            while (to < count && pattern.fits(rows, first + to)) {
                to++;
            }
            if (to - from >= LEAST_RUN) {
                int padded = Math.min(count, to + Math.floorMod(from - to, LANES));
                runs.add(new Run(
                        from,
                        pattern.staysWithin(first + from, padded - from, rows.size()) ? padded : to,
                        pattern.stencils()));
            } else {
                IntStream.range(first + from, first + to).forEach(odd::add);
            }
            from = to;
        }
        return odd.size() <= MOST_ODD * count
                ? Optional.of(new StencilBlock(rows, first, runs, odd.toArray()))
                : Optional.empty();
    }

    /** One row's entries, by their distances from the diagonal. */
    private static final class Pattern {
        private final int[] offsets;
        private final double[] weights;

        Pattern(RateRows rows, int row) {
            offsets = new int[rows.length(row)];
            weights = new double[offsets.length];
            Arrays.setAll(offsets, k -> rows.column(row, k) - row);
            Arrays.setAll(weights, k -> rows.weight(row, k));
        }

        boolean staysWithin(int first, int count, int size) {
            return Arrays.stream(offsets).allMatch(offset -> first + offset >= 0 && first + count + offset <= size);
        }

        boolean fits(RateRows rows, int row) {
            boolean fits = rows.length(row) == offsets.length;
            for (int k = 0; fits && k < offsets.length; k++) {
                fits = has(rows.column(row, k) - row, rows.weight(row, k));
            }
            return fits;
        }

        private boolean has(int offset, double weight) {
            for (int k = 0; k < offsets.length; k++) {
                if (offsets[k] == offset) {
                    return Math.abs(weight - weights[k]) <= ROUNDING * Math.abs(weight);
                }
            }
            return false;
        }

        /** There is at least one, and the last is filled up with zeros. */
        RowKernels.Stencil[] stencils() {
            int points = RowKernels.Stencil.POINTS;
            return IntStream.iterate(0, at -> at < Math.max(1, offsets.length), at -> at + points)
                    .mapToObj(at -> new RowKernels.Stencil(
                            Arrays.copyOfRange(offsets, at, at + points), Arrays.copyOfRange(weights, at, at + points)))
                    .toArray(RowKernels.Stencil[]::new);
        }
    }

    @Override
    public void multiply(RowKernels.Product product) {
        for (Run run : runs) {
            for (int k = 0; k < run.stencils().length; k++) {
                Processor.ROW_KERNELS.addStencil(
                        run.stencils()[k], k == 0 ? product : product.continued(), first, run.from(), run.to());
            }
        }
        double[] x = product.x();
        for (int j = 0; j < odd.length; j++) {
            double terms = 0;
            for (int at = starts[j]; at < starts[j + 1]; at++) {
                terms += weights[at] * (x[columns[at]] - x[odd[j]]);
            }
            product.sums()[odd[j] - first] = product.base()[odd[j] - first] + product.scale() * terms;
        }
    }
}
