package org.steklov.solver.sparse;

import static org.steklov.kernels.Kernels.PADDING;
import static org.steklov.kernels.Kernels.SPILL;
import static org.steklov.kernels.Kernels.TRIANGLE;
import static org.steklov.solver.work.Processor.KERNELS;

import java.io.Serializable;
import org.steklov.solver.work.Buffer;

/** A square matrix: by columns or, if it is symmetric, its lower triangle in {@linkplain Kernels strips} of whole tiles. */
public record DenseMatrix(int order, boolean symmetric, double[] entries) implements Serializable {
    DenseMatrix(int order, boolean symmetric) {
        this(
                order,
                symmetric,
                new double
                        [Factorization.checked(
                                symmetric
                                        ? padded(order) * (padded(order) + (long) PADDING) / 2
                                        : (long) order * order)]);
    }

    private static int padded(int order) {
        return (order + PADDING - 1) & -PADDING;
    }

    /** Where a column of a symmetric matrix starts, in the tile on the diagonal. */
    private int start(int column) {
        int top = column & -PADDING;
        int strips = (int) (top * (2L * padded(order) - top + PADDING) / 2);
        return strips + (column & TRIANGLE) * (padded(order) - top) + column % TRIANGLE * PADDING;
    }

    /** Sets a column from one whose row 0 is at {@code from}. Above the diagonal of a symmetric matrix nothing is read. */
    void writeColumn(int column, double[] source, int from) {
        if (!symmetric) {
            System.arraycopy(source, from, entries, column * order, order);
            return;
        }
        int base = start(column) - (column & -PADDING) * TRIANGLE;
        for (int row = column; row < order; row++) {
            entries[base + (row & -PADDING) * (TRIANGLE - 1) + row] = source[from + row];
        }
    }

    public double at(int row, int column) {
        if (!symmetric) {
            return entries[column * order + row];
        }
        int low = Math.min(row, column);
        int high = Math.max(row, column);
        return entries[start(low) - (low & -PADDING) * TRIANGLE + (high & -PADDING) * (TRIANGLE - 1) + high];
    }

    /** Takes a place in a matrix. */
    @FunctionalInterface
    public interface Place {
        void accept(int row, int column);
    }

    /** Finds the entries below the diagonal whose magnitudes are over a bound. It reads them in the order in which they lie. */
    public void forEachOver(double bound, Place found) {
        if (!symmetric) {
            for (int at = nextOver(bound, 0, entries.length);
                    at < entries.length;
                    at = nextOver(bound, at + 1, entries.length)) {
                if (at % order > at / order) {
                    found.accept(at % order, at / order);
                }
            }
            return;
        }
        for (int first = 0, strip = 0, end; first < order; first += TRIANGLE, strip = end) {
            int top = first & -PADDING;
            end = strip + TRIANGLE * (padded(order) - top);
            for (int at = nextOver(bound, strip, end); at < end; at = nextOver(bound, at + 1, end)) {
                int row = top + (at - strip) / (TRIANGLE * PADDING) * PADDING + (at - strip) % PADDING;
                int column = first + (at - strip) / PADDING % TRIANGLE;
                if (row > column) {
                    found.accept(row, column);
                }
            }
        }
    }

    private int nextOver(double bound, int from, int to) {
        for (int at = from; at < to; at++) {
            if (Math.abs(entries[at]) > bound) {
                return at;
            }
        }
        return to;
    }

    void readColumn(int column, double[] target) {
        if (!symmetric) {
            System.arraycopy(entries, column * order, target, 0, order);
            return;
        }
        int base = start(column) - (column & -PADDING) * TRIANGLE;
        for (int row = column; row < order; row++) {
            target[row] = entries[base + (row & -PADDING) * (TRIANGLE - 1) + row];
        }
    }

    /** Writes {@code A x} into a buffer, and returns its array. */
    public double[] multiply(double[] x, Buffer product) {
        int padded = padded(order);
        double[] y = product.zeros(symmetric ? 2 * padded + SPILL : order);

        if (!symmetric) {
            for (int j = 0; j < order; j++) {
                KERNELS.addScaled(x[j], entries, j * order, y, 0, order);
            }
            return y;
        }
        System.arraycopy(x, 0, y, padded + SPILL, order);
        for (int j = 0, strip = 0; j < order; j += TRIANGLE) {
            int top = j & -PADDING;
            KERNELS.multiplyBothWays(entries, strip, padded - top, y, padded + SPILL, j, top);
            // Both ways count the diagonal.
            for (int k = j; k < Math.min(order, j + TRIANGLE); k++) {
                y[k] -= entries[strip + (k - j) * PADDING + k - top] * x[k];
            }
            strip += TRIANGLE * (padded - top);
        }
        return y;
    }
}
