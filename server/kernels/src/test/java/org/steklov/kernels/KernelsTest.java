package org.steklov.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.kernels.Kernels.PADDING;
import static org.steklov.kernels.Kernels.SPILL;
import static org.steklov.kernels.Kernels.TRIANGLE;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The vector kernels against their scalar twins, at lengths round the vectors' own. */
class KernelsTest {
    private final Random random = new Random(1);

    private static IntStream lengths() {
        return IntStream.of(0, 1, 2, 3, 4, 7, 8, 9, 15, 16, 17, 31, 33, 70);
    }

    private static void agree(double[] start, int compared, BiConsumer<Kernels, double[]> operation) {
        double[] scalar = start.clone();
        double[] vector = start.clone();
        operation.accept(new ScalarKernels(), scalar);
        operation.accept(new VectorKernels(), vector);
        assertThat(Arrays.copyOf(vector, compared)).containsExactly(Arrays.copyOf(scalar, compared), within(1e-11));
    }

    private double[] padded(int rows, int columns) {
        double[] m = new double[(rows + PADDING) * columns];
        Arrays.setAll(m, i -> i % (rows + PADDING) < rows ? random.nextDouble() : 0);
        return m;
    }

    @Test
    void theVectorKernelsAreTheDefault() {
        assertThat(Kernels.best()).isInstanceOf(VectorKernels.isFast() ? VectorKernels.class : ScalarKernels.class);
    }

    @ParameterizedTest
    @MethodSource("lengths")
    void products(int rest) {
        for (int depth : new int[] {1, 5, 8}) {
            int size = depth + rest;
            int stride = size + PADDING;
            double[] m = padded(size, size);
            agree(
                    m,
                    m.length,
                    (kernels, a) -> kernels.subtractProduct(
                            a, stride, depth + depth * stride, depth, depth, true, rest, rest, depth));
            agree(
                    m,
                    m.length,
                    (kernels, a) -> kernels.subtractProduct(
                            a, stride, depth + depth * stride, depth, depth * stride, false, rest, rest, depth));
        }
        double[] m = padded(TRIANGLE + rest, TRIANGLE);
        agree(m, m.length, (kernels, a) -> kernels.divideByTriangle(a, TRIANGLE + rest + PADDING, 0, rest));
    }

    @ParameterizedTest
    @MethodSource("lengths")
    void vectors(int length) {
        double[] x = random.doubles(length + 3).toArray();
        double[] y = random.doubles(length + 3).toArray();
        agree(y, y.length, (kernels, a) -> kernels.addScaled(0.7, x, 1, a, 2, length));
        agree(y, y.length, (kernels, a) -> a[0] = kernels.dot(x, 1, a, 2, length));
    }

    @ParameterizedTest
    @MethodSource("lengths")
    void strips(int rows) {
        for (int columns : new int[] {1, 2, 3, 4}) {
            double[] m = padded(rows, columns);
            double[] strips = random.doubles(rows * columns + PADDING).toArray();
            agree(strips, rows * columns, (kernels, a) -> kernels.packStrip(m, rows + PADDING, 0, rows, columns, a, 0));
            double[] x = Arrays.copyOf(random.doubles(columns + rows).toArray(), columns + rows + PADDING + SPILL);
            agree(x, columns + rows, (kernels, a) -> kernels.subtractColumns(strips, 0, rows, columns, a, 0, columns));
            agree(x, columns + rows, (kernels, a) -> kernels.subtractDots(strips, 0, rows, columns, a, 0, columns));
        }
        int whole = (rows / PADDING + 1) * PADDING;
        double[] tiles = random.doubles((long) whole * TRIANGLE).toArray();
        agree(
                random.doubles(2L * whole + SPILL).toArray(),
                whole,
                (kernels, a) -> kernels.multiplyBothWays(tiles, 0, whole, a, whole + SPILL, TRIANGLE, 0));
    }
}
