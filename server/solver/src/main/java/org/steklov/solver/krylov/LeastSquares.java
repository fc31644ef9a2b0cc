package org.steklov.solver.krylov;

import java.util.ArrayList;
import java.util.List;

/** GMRES's small problem: a Hessenberg matrix that Givens rotations keep triangular as it grows. */
final class LeastSquares {
    private record Column(double[] entries, double cosine, double sine, double right) {}

    private final List<Column> columns = new ArrayList<>();
    private double rest;

    LeastSquares(double size) {
        rest = size;
    }

    int columns() {
        return columns.size();
    }

    double residual() {
        return Math.abs(rest);
    }

    /** Takes a new column, unless it is zero or not finite. */
    boolean add(double[] entries) {
        int j = columns.size();
        for (int i = 0; i < j; i++) {
            Column earlier = columns.get(i);
            double upper = earlier.cosine() * entries[i] + earlier.sine() * entries[i + 1];
            entries[i + 1] = earlier.cosine() * entries[i + 1] - earlier.sine() * entries[i];
            entries[i] = upper;
        }
        double length = Math.hypot(entries[j], entries[j + 1]);
        if (!(length > 0 && Double.isFinite(length))) {
            return false;
        }
        double cosine = entries[j] / length;
        double sine = entries[j + 1] / length;
        entries[j] = length;
        columns.add(new Column(entries, cosine, sine, cosine * rest));
        rest *= -sine;
        return true;
    }

    /** The residual's weight for each vector of the basis: what is left, with the rotations undone. */
    double[] residualInBasis() {
        double[] weights = new double[columns.size() + 1];
        weights[columns.size()] = rest;
        for (int j = columns.size() - 1; j >= 0; j--) {
            weights[j] = -columns.get(j).sine() * weights[j + 1];
            weights[j + 1] *= columns.get(j).cosine();
        }
        return weights;
    }

    double[] solve() {
        double[] weights = columns.stream().mapToDouble(Column::right).toArray();
        for (int j = weights.length - 1; j >= 0; j--) {
            double[] entries = columns.get(j).entries();
            weights[j] /= entries[j];
            for (int i = 0; i < j; i++) {
                weights[i] -= entries[i] * weights[j];
            }
        }
        return weights;
    }
}
