package org.steklov.kernels;

import java.io.Serializable;

/**
 * The loops of an explicit stage, over a block of {@code count} rows from row {@code first}. Arrays of the whole mesh are
 * read from there, and a block's own, such as its rates, from 0. Implementations hold no state.
 *
 * <p>A matrix is applied to differences from the row's own value, so it needs no diagonal and leaves a constant exactly 0.
 */
public interface RowKernels {
    /** One stage of a three-term recurrence, in {@link #advance}. */
    record Stage(double ofLast, double ofOlder, double ofRate, double ofStartRate) implements Serializable {}

    /** One species' vectors in a stage. {@code next} may be {@code older}. */
    record Operands(double[] start, double[] startRate, double[] older, double[] last, double[] next) {}

    /** A product's terms for one block: {@code sums = base + scale terms(x)}. The two may be one array. */
    record Product(double[] x, double scale, double[] base, double[] sums) {
        /** The same, for further terms. */
        public Product continued() {
            return new Product(x, scale, sums, sums);
        }
    }

    /** Four neighbours that every row has, at the same distances and with the same weights. */
    record Stencil(int[] offsets, double[] weights) {
        public static final int POINTS = 4;
    }

    /**
     * One species' vectors in {@link #filter}.
     *
     * @param states a step's result, and then the four states before its start
     */
    record Filtered(double[] start, double[][] states, double[] corrected, double[] estimate) {
        public static final int STATES = 5;
    }

    /** Two sets of weights for the states' differences from the start, and the second sum's weight in the estimate. */
    record Filter(double[] major, double[] minor, double ofMinor) {}

    /** As {@link Kernels#best}. */
    static RowKernels best() {
        return Kernels.best() instanceof ScalarKernels ? new ScalarRowKernels() : new VectorRowKernels();
    }

    /** The terms {@code weights (x[row + offset] - x[row])} of two bands, whose weights follow each other from {@code at}. */
    void addBands(double[] weights, int at, int offset, int nextOffset, Product product, int first, int count);

    /** The terms {@code weight (x[row + offset] - x[row])} of each point of a stencil, in a block's rows from place {@code from} on. */
    void addStencil(Stencil stencil, Product product, int first, int from, int count);

    /**
     * The terms {@code weights (neighbours - x[row])} of two layers. Their weights follow each other from {@code at}, and the values
     * that have been gathered for them from 0.
     */
    void addGathered(double[] weights, int at, double[] neighbours, Product product, int first, int count);

    /** {@code next = start + ofLast (last - start) + ofOlder (older - start) + ofRate rates + ofStartRate startRate}. */
    void advance(Stage stage, Operands y, double[] rates, int first, int count);

    /**
     * {@code corrected = result + major + minor} and {@code estimate = max(|major|, ofMinor |minor|)}. A result that this would take
     * below the floor is left as it is.
     *
     * @return how far below the floor any would have gone; at least 0
     */
    double filter(Filter filter, Filtered y, double floor, int first, int count);

    /** The largest magnitude that is finite; at least 0. */
    double largestFinite(double[] x, int first, int count);

    /** {@code largest = max(largest, |x|)}, passing over NaN. */
    void raiseToMagnitudes(double[] x, int first, int count, double[] largest);

    /** {@code largest = max(largest, |x - y|)}, passing over NaN. */
    void raiseToDistances(double[] x, double[] y, int first, int count, double[] largest);
}
