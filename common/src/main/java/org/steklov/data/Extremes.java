package org.steklov.data;

import java.io.Serializable;
import org.steklov.expr.Interval;

/** The least and the greatest of any run of some values, from a binary tree over them. */
final class Extremes implements Serializable {
    private static final long serialVersionUID = 1;

    /** Node k has the children 2k and 2k + 1, and the values are the second half. */
    private final double[] least;

    private final double[] most;

    Extremes(double[] values) {
        least = new double[2 * values.length];
        System.arraycopy(values, 0, least, values.length, values.length);
        most = least.clone();
        for (int node = values.length - 1; node > 0; node--) {
            least[node] = Math.min(least[2 * node], least[2 * node + 1]);
            most[node] = Math.max(most[2 * node], most[2 * node + 1]);
        }
    }

    /** Bounds that hold the given ones, and the values from {@code first} up to {@code end}. */
    Interval widen(Interval bounds, int first, int end) {
        Interval wider = bounds;
        for (int left = first + least.length / 2, right = end + least.length / 2; left < right; left /= 2, right /= 2) {
            if (left % 2 == 1) {
                wider = wider.hull(at(left++));
            }
            if (right % 2 == 1) {
                wider = wider.hull(at(--right));
            }
        }
        return wider;
    }

    private Interval at(int node) {
        return new Interval(least[node], most[node]);
    }
}
