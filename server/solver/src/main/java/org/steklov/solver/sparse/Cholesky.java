package org.steklov.solver.sparse;

import static org.steklov.kernels.Kernels.PADDING;
import static org.steklov.kernels.Kernels.TRIANGLE;
import static org.steklov.solver.work.Processor.KERNELS;

import org.steklov.solver.work.Work;

/** Eliminates the pivots of a symmetric front as {@code L L^T}. The diagonal is left holding reciprocals. */
final class Cholesky {

    /** The pivots of one update: enough for the product kernel to reach its speed. */
    private static final int PANEL = 64;
    /** The rows of a panel that stay in cache while they meet every column. */
    private static final int BAND = 192;

    private Cholesky() {}

    /** Returns false, leaving the front spoilt, if the pivots are not positive definite. */
    static boolean eliminate(Front front, Work work) {
        for (int from = 0; from < front.pivots(); from += PANEL) {
            int to = Math.min(front.pivots(), from + PANEL);
            if (!factorPanel(front, from, to)) {
                return false;
            }
            int first = from;
            int bands = (front.size() - to + BAND - 1) / BAND;
            if (bands == 1) {
                updateBand(front, from, to, to);
            } else {
                // The longest bands go first, so that threads finish together.
                work.forEach(bands, band -> updateBand(front, first, to, to + (bands - 1 - band) * BAND));
            }
        }
        return true;
    }

    private static boolean factorPanel(Front front, int from, int to) {
        double[] m = front.values();
        for (int j = from; j < to; j += TRIANGLE) {
            int columns = Math.min(TRIANGLE, to - j);
            int rows = front.size() - j;
            int corner = front.index(j, j);
            if (j > from) {
                int left = front.index(j, from);
                KERNELS.subtractProduct(m, front.stride(), corner, left, left, true, rows, columns, j - from);
            }
            if (!factorColumns(m, front.stride(), corner, columns == TRIANGLE ? TRIANGLE : rows, columns)) {
                return false;
            }
            if (columns == TRIANGLE) {
                KERNELS.divideByTriangle(m, front.stride(), corner, rows - TRIANGLE);
            }
        }
        return true;
    }

    private static boolean factorColumns(double[] m, int stride, int corner, int rows, int columns) {
        for (int j = 0; j < columns; j++) {
            int column = corner + j * stride;
            for (int k = 0; k < j; k++) {
                int earlier = corner + k * stride;
                double factor = m[earlier + j];
                for (int i = j; i < rows; i++) {
                    m[column + i] -= factor * m[earlier + i];
                }
            }
            if (!(m[column + j] > 0)) {
                return false;
            }
            double reciprocal = 1 / Math.sqrt(m[column + j]);
            m[column + j] = reciprocal;
            for (int i = j + 1; i < rows; i++) {
                m[column + i] *= reciprocal;
            }
        }
        return true;
    }

    private static void updateBand(Front front, int from, int to, int top) {
        int bottom = Math.min(front.size(), top + BAND);
        if (top > to) {
            update(front, from, to, top, bottom, to, top);
        }
        for (int j = top; j < bottom; j += PADDING) {
            update(front, from, to, j, bottom, j, Math.min(bottom, j + PADDING));
        }
    }

    private static void update(Front front, int from, int to, int top, int bottom, int left, int right) {
        KERNELS.subtractProduct(
                front.values(),
                front.stride(),
                front.index(top, left),
                front.index(top, from),
                front.index(left, from),
                true,
                bottom - top,
                right - left,
                to - from);
    }
}
