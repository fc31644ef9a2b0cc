package org.steklov.harness;

import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.steklov.kernels.Kernels;
import org.steklov.kernels.ScalarKernels;

/** The two kernels that carry the factorization and the iteration, in cache. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
public class KernelBenchmarks {
    private static final int DEPTH = 64;

    @Param({"64", "256"})
    public int order;

    @Param({"true", "false"})
    public boolean vector;

    private Kernels kernels = new ScalarKernels();
    private double[] matrix = new double[0];
    private double[] vectors = new double[0];

    @Setup
    public void fill() {
        kernels = vector ? Kernels.best() : kernels;
        matrix = new Random(1)
                .doubles((order + Kernels.PADDING) * (long) (order + DEPTH))
                .toArray();
        vectors = new Random(2).doubles(2L * order + Kernels.SPILL).toArray();
    }

    /** {@code 2 * order^2 * 64} operations. */
    @Benchmark
    public void subtractProduct() {
        int stride = order + Kernels.PADDING;
        kernels.subtractProduct(matrix, stride, DEPTH * stride, 0, 0, true, order, order, DEPTH);
    }

    /** {@code 16 * order} operations. */
    @Benchmark
    public void multiplyBothWays() {
        kernels.multiplyBothWays(matrix, 0, order, vectors, order + Kernels.SPILL, 0, 0);
    }
}
