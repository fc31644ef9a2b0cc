package org.steklov.kernels;

/**
 * The loops of an explicit stage, over a block of {@code count} rows from row {@code first}. Arrays of the whole mesh are
 * read from there, and a block's own, {@code sums} and {@code reactions}, from 0. Implementations hold no state.
 *
 * <p>A matrix is applied to differences from the row's own value, so it needs no diagonal and leaves a constant exactly 0.
 */
public interface RowKernels {
    /** One stage of a three-term recurrence, in {@link #advance}. */
    record Stage(double ofLast, double ofOlder, double ofRate, double ofStartRate) {}

    /** One species' vectors in a stage. {@code next} may be {@code older}. */
    record Operands(double[] start, double[] startRate, double[] older, double[] last, double[] next) {}

    /** As {@link Kernels#best}. */
    static RowKernels best() {
        return Kernels.best() instanceof ScalarKernels ? new ScalarRowKernels() : new VectorRowKernels();
    }

    /** {@code sums += weights (x[row + offset] - x[row])} for two bands, whose weights follow each other from {@code at}. */
    void addBands(
            double[] weights, int at, int offset, int nextOffset, double[] x, int first, int count, double[] sums);

    /** {@code sums += weights (x[columns] - x[row])}, with a weight and a column for each row from {@code at}. */
    void addGathered(double[] weights, int[] columns, int at, double[] x, int first, int count, double[] sums);

    /** {@code rates = reactions + scale sums}. */
    void setRates(double[] reactions, double scale, double[] sums, double[] rates, int first, int count);

    /**
     * {@code next = start + ofLast (last - start) + ofOlder (older - start) + ofRate rates + ofStartRate startRate}, with the
     * rates of {@link #setRates}.
     */
    void advance(Stage stage, Operands y, double[] reactions, double scale, double[] sums, int first, int count);
}
