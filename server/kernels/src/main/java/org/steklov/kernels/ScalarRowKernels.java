package org.steklov.kernels;

/** The row kernels in plain Java. The vector kernels use them too, from row {@code from} of a block, for its last few. */
final class ScalarRowKernels implements RowKernels {
    @Override
    public void addBands(
            double[] weights, int at, int offset, int nextOffset, double[] x, int first, int count, double[] sums) {
        addBandsFrom(0, weights, at, offset, nextOffset, x, first, count, sums);
    }

    static void addBandsFrom(
            int from,
            double[] weights,
            int at,
            int offset,
            int nextOffset,
            double[] x,
            int first,
            int count,
            double[] sums) {
        for (int i = from; i < count; i++) {
            int row = first + i;
            sums[i] += weights[at + i] * (x[row + offset] - x[row])
                    + weights[at + count + i] * (x[row + nextOffset] - x[row]);
        }
    }

    @Override
    public void addGathered(double[] weights, int[] columns, int at, double[] x, int first, int count, double[] sums) {
        addGatheredFrom(0, weights, columns, at, x, first, count, sums);
    }

    static void addGatheredFrom(
            int from, double[] weights, int[] columns, int at, double[] x, int first, int count, double[] sums) {
        for (int i = from; i < count; i++) {
            sums[i] += weights[at + i] * (x[columns[at + i]] - x[first + i]);
        }
    }

    @Override
    public void setRates(double[] reactions, double scale, double[] sums, double[] rates, int first, int count) {
        setRatesFrom(0, reactions, scale, sums, rates, first, count);
    }

    static void setRatesFrom(
            int from, double[] reactions, double scale, double[] sums, double[] rates, int first, int count) {
        for (int i = from; i < count; i++) {
            rates[first + i] = reactions[i] + scale * sums[i];
        }
    }

    @Override
    public void advance(
            Stage stage, Operands y, double[] reactions, double scale, double[] sums, int first, int count) {
        advanceFrom(0, stage, y, reactions, scale, sums, first, count);
    }

    static void advanceFrom(
            int from, Stage stage, Operands y, double[] reactions, double scale, double[] sums, int first, int count) {
        for (int i = from; i < count; i++) {
            int row = first + i;
            double start = y.start()[row];
            double change = stage.ofLast() * (y.last()[row] - start)
                    + stage.ofOlder() * (y.older()[row] - start)
                    + stage.ofRate() * (reactions[i] + scale * sums[i])
                    + stage.ofStartRate() * y.startRate()[row];
            y.next()[row] = start + change;
        }
    }
}
