package org.steklov.solver.nodal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.steklov.kernels.RowKernels;
import org.steklov.solver.work.Processor;

/**
 * A block of any rows. Entries that many rows have at one distance from the diagonal are a band, which needs
 * no indices. The others are in layers: the first holds each row's first, and so on, as in the jagged diagonal format.
 */
final class BandedBlock implements RowBlock {
    /** Nanoseconds on a typical core, for an entry of a band and for one of a layer. */
    private static final double TO_APPLY_IN_A_BAND = 0.3;

    private static final double TO_APPLY_IN_A_LAYER = 0.7;

    private static final ThreadLocal<double[]> NEIGHBOURS = ThreadLocal.withInitial(() -> new double[2 * Blocks.ROWS]);

    private final int first;
    private final int count;

    /** The kernel takes bands in pairs, so a band of zeros may end the list. */
    private final int[] offsets;

    private final double[] bands;

    /** Layers come in pairs too, which end at the last row that has an entry in them. */
    private final int[] heights;

    private final int[] columns;
    private final double[] layers;

    BandedBlock(RateRows rows, int first, int count) {
        this.first = first;
        this.count = count;
        IntArrayList banded = bandOffsets(rows);
        offsets = Arrays.copyOf(banded.toArray(), banded.size() + banded.size() % 2);
        bands = new double[offsets.length * count];
        List<Layer> scattered = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            for (int k = 0, depth = 0; k < rows.length(first + i); k++) {
                int column = rows.column(first + i, k);
                double weight = rows.weight(first + i, k);
                int band = banded.indexOf(column - first - i);
                if (band >= 0) {
                    bands[band * count + i] = weight;
                    continue;
                }
                if (depth == scattered.size()) {
                    scattered.add(new Layer());
                }
                scattered.get(depth++).add(i, column, weight);
            }
        }
        if (scattered.size() % 2 == 1) {
            scattered.add(new Layer());
        }
        heights = new int[scattered.size() / 2];
        for (int pair = 0; pair < heights.length; pair++) {
            heights[pair] = scattered.get(2 * pair).columns.size();
            scattered.get(2 * pair + 1).fillUpTo(heights[pair]);
        }
        Layer all = new Layer();
        scattered.forEach(all::append);
        columns = all.columns.toArray();
        layers = all.weights.toArray();
    }

    /** A layer while it is being filled. */
    private final class Layer {
        final IntArrayList columns = new IntArrayList();
        final DoubleArrayList weights = new DoubleArrayList();

        void add(int i, int column, double weight) {
            fillUpTo(i);
            columns.add(column);
            weights.add(weight);
        }

        /** Rows that have no entry get a 0 on their diagonal. */
        void fillUpTo(int height) {
            while (columns.size() < height) {
                columns.add(first + columns.size());
                weights.add(0);
            }
        }

        void append(Layer other) {
            columns.addAll(other.columns);
            weights.addAll(other.weights);
        }
    }

    /** The distances at which a band, with its zeros, is cheaper than gathering, and stays within the vector. */
    private IntArrayList bandOffsets(RateRows rows) {
        IntIntHashMap entries = new IntIntHashMap();
        for (int row = first; row < first + count; row++) {
            for (int k = 0; k < rows.length(row); k++) {
                entries.addToValue(rows.column(row, k) - row, 1);
            }
        }
        IntArrayList banded = new IntArrayList();
        entries.forEachKeyValue((offset, many) -> {
            boolean within = first + offset >= 0 && first + count + offset <= rows.size();
            if (within && many * TO_APPLY_IN_A_LAYER >= count * TO_APPLY_IN_A_BAND) {
                banded.add(offset);
            }
        });
        return banded.sortThis();
    }

    @Override
    public void multiply(RowKernels.Product product) {
        RowKernels.Product further = product.continued();
        if (offsets.length == 0) {
            System.arraycopy(product.base(), 0, product.sums(), 0, count);
        }
        for (int band = 0; band < offsets.length; band += 2) {
            Processor.ROW_KERNELS.addBands(
                    bands, band * count, offsets[band], offsets[band + 1], band == 0 ? product : further, first, count);
        }
        double[] neighbours = NEIGHBOURS.get();
        int at = 0;
        for (int height : heights) {
            gather(product.x(), at, 2 * height, neighbours);
            Processor.ROW_KERNELS.addGathered(layers, at, neighbours, further, first, height);
            at += 2 * height;
        }
    }

    /** The Vector API's own gather is slower, and twenty times so if it is compiled before the JDK's code for it has been profiled. */
    private void gather(double[] x, int at, int many, double[] neighbours) {
        for (int k = 0; k < many; k++) {
            neighbours[k] = x[columns[at + k]];
        }
    }
}
