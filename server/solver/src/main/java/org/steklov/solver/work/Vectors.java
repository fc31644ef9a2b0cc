package org.steklov.solver.work;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.steklov.kernels.Kernels;

/** Arithmetic on long vectors, in parallel. */
public record Vectors(Work work) {
    public static final Kernels KERNELS = Kernels.best();

    public double dot(double[] x, double[] y) {
        return work.sum(x.length, (from, to) -> KERNELS.dot(x, from, y, from, to - from));
    }

    /** The Euclidean norm, also where the squares underflow or overflow. */
    public double norm(double[] x) {
        double squares = dot(x, x);
        if (Double.isNaN(squares) || (squares > 1e-280 && squares < 1e280)) {
            return Math.sqrt(squares);
        }
        double largest = largest(x, 1)[0];
        if (largest == 0 || Double.isInfinite(largest)) {
            return largest;
        }
        double scaled = 0;
        for (double value : x) {
            scaled += (value / largest) * (value / largest);
        }
        return largest * Math.sqrt(scaled);
    }

    /** The norm of each of the interleaved species, after dividing each entry by its divisor if there are any. */
    public double[] norms(double[] x, double @Nullable [] divisors, int species) {
        double[] norms = new double[species];
        Arrays.setAll(
                norms,
                s -> Math.sqrt(work.sum(x.length / species, (from, to) -> {
                    double sum = 0;
                    for (int i = from * species + s; i < to * species; i += species) {
                        double value = divisors == null ? x[i] : x[i] / divisors[i];
                        sum += value * value;
                    }
                    return sum;
                })));
        return norms;
    }

    /** The largest magnitude of each of the interleaved species. */
    public static double[] largest(double[] x, int species) {
        double[] largest = new double[species];
        for (int s = 0; s < species; s++) {
            double most = 0;
            for (int i = s; i < x.length; i += species) {
                if (Math.abs(x[i]) > most) {
                    most = Math.abs(x[i]);
                }
            }
            largest[s] = most;
        }
        return largest;
    }

    /** {@code y += a x}. */
    public void add(double a, double[] x, double[] y) {
        work.forRanges(y.length, (from, to) -> KERNELS.addScaled(a, x, from, y, from, to - from));
    }

    /** {@code z = a x + b y}; {@code z} may be either of them. */
    public void combine(double a, double[] x, double b, double[] y, double[] z) {
        work.forRanges(z.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                z[i] = a * x[i] + b * y[i];
            }
        });
    }

    /** {@code y = a x}. */
    public void scale(double a, double[] x, double[] y) {
        work.forRanges(y.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                y[i] = a * x[i];
            }
        });
    }

    /** Copies as much as the shorter holds. */
    public void copy(double[] x, double[] y) {
        work.forRanges(Math.min(x.length, y.length), (from, to) -> System.arraycopy(x, from, y, from, to - from));
    }

    /** {@code y = x / divisors}, entry by entry. */
    public void divide(double[] x, double[] divisors, double[] y) {
        work.forRanges(y.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                y[i] = x[i] / divisors[i];
            }
        });
    }
}
