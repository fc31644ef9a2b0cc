package org.steklov.solver.sparse;

import static org.steklov.kernels.Kernels.PADDING;
import static org.steklov.kernels.Kernels.SPILL;
import static org.steklov.kernels.Kernels.TRIANGLE;
import static org.steklov.solver.work.Processor.KERNELS;

import java.util.Arrays;
import org.steklov.kernels.Kernels;

/**
 * One front's part of L, or of the transpose of U, and substitution with it. Every four columns are stored as their
 * small triangle, by columns and with reciprocals on its diagonal, and then the {@linkplain Kernels strip} below it.
 */
final class Triangles {
    /** The entries that a vector needs beyond its end. */
    static final int SPARE = PADDING + SPILL;

    /** In doubles. */
    private static final int CACHE_LINE = 8;

    private Triangles() {}

    static void packLower(Front front, double[] lower, int from) {
        for (int j = 0, at = from; j < front.pivots(); j += TRIANGLE) {
            int count = Math.min(TRIANGLE, front.pivots() - j);
            for (int k = j; k < j + count; k++) {
                for (int i = k; i < j + count; i++) {
                    lower[at++] = front.values()[front.index(i, k)];
                }
            }
            int rows = front.size() - j - count;
            KERNELS.packStrip(front.values(), front.stride(), front.index(j + count, j), rows, count, lower, at);
            at += rows * count;
        }
    }

    static void packUpper(Front front, double[] upper, int from) {
        for (int j = 0, at = from; j < front.pivots(); j += TRIANGLE) {
            int count = Math.min(TRIANGLE, front.pivots() - j);
            for (int k = j; k < j + count; k++) {
                for (int i = k; i < j + count; i++) {
                    upper[at++] = front.values()[front.index(k, i)];
                }
            }
            int rows = front.size() - j - count;
            for (int i = 0; i < rows; i++) {
                for (int k = 0; k < count; k++) {
                    upper[at + Kernels.indexInStrip(rows, count, i, k)] =
                            front.values()[front.index(j + k, j + count + i)];
                }
            }
            at += rows * count;
        }
    }

    /** Solves with L, on the {@code size} entries of x from {@code at}. */
    static void forward(double[] lower, int from, boolean unitDiagonal, double[] x, int at, int size, int pivots) {
        for (int j = 0, entry = from; j < pivots; j += TRIANGLE) {
            int count = Math.min(TRIANGLE, pivots - j);
            int first = at + j;
            forwardInTriangle(lower, entry, unitDiagonal, x, first, count);
            entry += count * (count + 1) / 2;
            KERNELS.subtractColumns(lower, entry, size - j - count, count, x, first, first + count);
            entry += (size - j - count) * count;
        }
    }

    /** Spelt out, since loops this short cost more than their arithmetic. */
    private static void forwardInTriangle(double[] lower, int entry, boolean unit, double[] x, int first, int count) {
        int second = entry + count;
        int third = second + count - 1;
        double x0 = x[first] * (unit ? 1 : lower[entry]);
        x[first] = x0;
        if (count == 1) {
            return;
        }
        double x1 = (x[first + 1] - lower[entry + 1] * x0) * (unit ? 1 : lower[second]);
        x[first + 1] = x1;
        if (count == 2) {
            return;
        }
        double x2 = (x[first + 2] - lower[entry + 2] * x0 - lower[second + 1] * x1) * (unit ? 1 : lower[third]);
        x[first + 2] = x2;
        if (count == TRIANGLE) {
            double rest = x[first + 3] - lower[entry + 3] * x0 - lower[second + 2] * x1 - lower[third + 1] * x2;
            x[first + 3] = rest * (unit ? 1 : lower[third + 2]);
        }
    }

    /** Solves with U, on the first {@code size} entries of x. */
    static void backward(double[] upper, int from, double[] x, int size, int pivots) {
        // The processor fetches ahead only while reading forward. The sum goes to a spare entry, so that the reading
        // stays.
        double touched = 0;
        for (int at = from, end = from + (int) (pivots * (2L * size - pivots + 1) / 2); at < end; at += CACHE_LINE) {
            touched += upper[at];
        }
        x[size + PADDING] = touched;
        Arrays.fill(x, size, size + PADDING, 0);
        for (int j = (pivots - 1) & -TRIANGLE; j >= 0; j -= TRIANGLE) {
            int count = Math.min(TRIANGLE, pivots - j);
            int strip = from + (int) (j * (2L * size - j + 1) / 2) + count * (count + 1) / 2;
            KERNELS.subtractDots(upper, strip, size - j - count, count, x, j, j + count);
            // From the triangle's end, its rows have 1, 2, 3 and 4 entries.
            int last = j + count - 1;
            x[last] *= upper[strip - 1];
            if (count > 1) {
                x[last - 1] = (x[last - 1] - upper[strip - 2] * x[last]) * upper[strip - 3];
            }
            if (count > 2) {
                x[last - 2] =
                        (x[last - 2] - upper[strip - 4] * x[last] - upper[strip - 5] * x[last - 1]) * upper[strip - 6];
            }
            if (count > 3) {
                x[j] = (x[j]
                                - upper[strip - 7] * x[last]
                                - upper[strip - 8] * x[last - 1]
                                - upper[strip - 9] * x[last - 2])
                        * upper[strip - 10];
            }
        }
    }
}
