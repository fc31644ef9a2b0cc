package org.steklov.solver.sparse;

import static org.steklov.kernels.Kernels.PADDING;
import static org.steklov.solver.work.Processor.KERNELS;

import org.steklov.solver.work.Work;

/**
 * Eliminates the pivots of a front as {@code L U}, with row exchanges among them. L has a unit diagonal, and the
 * diagonal is left holding the reciprocals of U's. A pivot that vanishes is replaced by a small one: the factor then
 * belongs to a nearby matrix, and the iteration round it makes up the difference.
 */
final class Lu {

    /** The pivots of one update, and the rows of them that stay in cache while they meet every column. */
    private static final int PANEL = 64;

    private static final int BAND = 192;

    /** Rows are exchanged only for an entry this many times larger, which bounds the growth and keeps most of the order. */
    private static final double GROWTH = 100;

    /** A pivot below this share of its row is rounding. It is replaced by the larger share, about the root of that. */
    private static final double VANISHED = 1e-13;

    private static final double REPLACEMENT = 1e-8;

    private final Front front;
    private final double[] m;
    private final int[] exchanges;
    private final int firstExchange;
    private final double[] scales;
    private boolean perturbed;

    private Lu(Front front, int[] exchanges, int firstExchange) {
        this.front = front;
        this.exchanges = exchanges;
        this.firstExchange = firstExchange;
        m = front.values();
        scales = new double[front.pivots()];
        for (int j = 0; j < scales.length; j++) {
            scales[j] = Math.abs(m[front.index(j, j)]);
        }
    }

    /** Notes for each pivot the row exchanged with it, and returns whether any pivot was replaced. */
    static boolean eliminate(Front front, int[] exchanges, int firstExchange, Work work) {
        Lu lu = new Lu(front, exchanges, firstExchange);
        for (int from = 0; from < front.pivots(); ) {
            // A panel is whole blocks of PADDING rows, or less than one.
            int left = front.pivots() - from;
            int first = from;
            int to = from + (left < PADDING ? left : Math.min(PANEL, left / PADDING * PADDING));
            for (int j = from; j < to; j += PADDING) {
                lu.updateColumns(from, j, j, Math.min(to, j + PADDING));
                lu.factorColumns(j, Math.min(to, j + PADDING));
            }
            work.forEach(
                    (front.size() - to + BAND - 1) / BAND,
                    band -> lu.updateColumns(
                            first, to, to + band * BAND, Math.min(front.size(), to + (band + 1) * BAND)));
            from = to;
        }
        return lu.perturbed;
    }

    /** Applies the pivots {@code from} to {@code to} to a run of later columns. */
    private void updateColumns(int from, int to, int left, int right) {
        for (int top = from; top < to; top += PADDING) {
            int bottom = Math.min(to, top + PADDING);
            update(from, top, top, bottom, left, right);
            for (int j = left; j < right; j++) {
                int column = front.index(0, j);
                for (int i = top + 1; i < bottom; i++) {
                    double sum = m[column + i];
                    for (int k = top; k < i; k++) {
                        sum -= m[front.index(i, k)] * m[column + k];
                    }
                    m[column + i] = sum;
                }
            }
        }
        for (int top = to; top < front.size(); top += BAND) {
            update(from, to, top, Math.min(front.size(), top + BAND), left, right);
        }
    }

    private void update(int from, int to, int top, int bottom, int left, int right) {
        if (to > from) {
            KERNELS.subtractProduct(
                    m,
                    front.stride(),
                    front.index(top, left),
                    front.index(top, from),
                    front.index(from, left),
                    false,
                    bottom - top,
                    right - left,
                    to - from);
        }
    }

    private void factorColumns(int from, int to) {
        for (int j = from; j < to; j++) {
            exchange(j, choosePivot(j));
            int corner = front.index(j, j);
            if (Math.abs(m[corner]) <= VANISHED * scales[j]) {
                m[corner] = REPLACEMENT * (scales[j] > 0 ? scales[j] : largestInColumn(j));
                perturbed = true;
            }
            double reciprocal = 1 / m[corner];
            m[corner] = reciprocal;
            int below = front.size() - j - 1;
            for (int i = corner + 1; i <= corner + below; i++) {
                m[i] *= reciprocal;
            }
            for (int k = j + 1; k < to; k++) {
                KERNELS.addScaled(-m[front.index(j, k)], m, corner + 1, m, front.index(j + 1, k), below);
            }
        }
    }

    /** Keeps the diagonal unless it would swamp another. That test, unlike size alone, ignores the species' units. */
    private int choosePivot(int j) {
        int column = front.index(0, j);
        double own = Math.abs(m[column + j]);
        boolean collapsed = own <= REPLACEMENT * scales[j];
        int best = j;
        double largest = GROWTH * own;
        for (int i = j + 1; i < front.pivots(); i++) {
            double entry = Math.abs(m[column + i]);
            if (entry > largest && (collapsed || entry * Math.abs(m[front.index(j, i)]) >= own * scales[i])) {
                best = i;
                largest = entry;
            }
        }
        return best;
    }

    private void exchange(int j, int row) {
        exchanges[firstExchange + j] = row;
        if (row == j) {
            return;
        }
        for (int column = front.origin(); column < front.end(); column += front.stride()) {
            double moved = m[column + j];
            m[column + j] = m[column + row];
            m[column + row] = moved;
        }
        scales[row] = Math.abs(m[front.index(row, row)]);
        scales[j] = Math.abs(m[front.index(j, j)]);
    }

    private double largestInColumn(int j) {
        double largest = 0;
        for (int i = j; i < front.size(); i++) {
            largest = Math.max(largest, Math.abs(m[front.index(i, j)]));
        }
        return largest > 0 ? largest : 1;
    }
}
