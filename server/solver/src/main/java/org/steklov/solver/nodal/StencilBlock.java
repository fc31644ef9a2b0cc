package org.steklov.solver.nodal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.kernels.RowKernels;
import org.steklov.solver.work.Processor;

/** A block in which nearly all rows are alike, as where the cells and coefficients are. Only the odd rows' entries are stored. */
final class StencilBlock implements RowBlock {
    /** Weights that agree to this differ only by the rounding of the nodes' places. */
    private static final double ROUNDING = 1e-12;

    /** With a larger share of odd rows, bands are quicker. */
    private static final double MOST_ODD = 0.125;

    /** So many rows, evenly spread, are tried as the pattern. */
    private static final int CANDIDATES = 3;

    /** Nanoseconds on a typical core, for a row of one stencil and for an entry of an odd row. */
    private static final double TO_APPLY_A_STENCIL = 0.5;

    private static final double TO_APPLY_IF_ODD = 1.5;

    private final int first;
    private final int count;
    private final RowKernels.Stencil[] stencils;

    /** The odd rows, and their entries in compressed rows. */
    private final int[] odd;

    private final int[] starts;
    private final int[] columns;
    private final double[] weights;

    private StencilBlock(RateRows rows, int first, int count, Pattern pattern, int[] odd) {
        this.first = first;
        this.count = count;
        this.odd = odd;
        stencils = pattern.stencils();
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
                    return Optional.of(new StencilBlock(rows, first, count, pattern, odd.toArray()));
                }
            }
        }
        return Optional.empty();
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
        for (int k = 0; k < stencils.length; k++) {
            Processor.ROW_KERNELS.addStencil(stencils[k], k == 0 ? product : product.continued(), first, count);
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

    @Override
    public double cost() {
        return TO_APPLY_A_STENCIL * stencils.length * count + TO_APPLY_IF_ODD * weights.length;
    }
}
