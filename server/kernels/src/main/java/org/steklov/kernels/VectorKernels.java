package org.steklov.kernels;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. No vector crosses a method boundary, where the JIT might box it. */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SHAPE = DoubleVector.SPECIES_PREFERRED.length() > PADDING
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SHAPE.length();

    /** An x86 with vectors of two lanes has no fused multiply-add, and the JVM's emulation is very slow. */
    static boolean isFast() {
        return LANES >= 4 || "aarch64".equals(System.getProperty("os.arch"));
    }

    @Override
    public String description() {
        return "vector, " + SHAPE.vectorBitSize() + " bits";
    }

    @Override
    public void subtractProduct(
            double[] m, int stride, int c, int a, int b, boolean transposed, int rows, int columns, int depth) {
        int alongDepth = transposed ? stride : 1;
        int alongColumns = transposed ? 1 : stride;
        int j = 0;
        for (; j + 4 <= columns; j += 4) {
            int i = 0;
            for (; i + LANES < rows; i += 2 * LANES) {
                tallTile(m, stride, c + i + j * stride, a + i, b + j * alongColumns, alongDepth, alongColumns, depth);
            }
            if (i < rows) {
                shortTile(m, stride, c + i + j * stride, a + i, b + j * alongColumns, alongDepth, alongColumns, depth);
            }
        }
        for (; j < columns; j++) {
            oneColumn(m, stride, c + j * stride, a, b + j * alongColumns, alongDepth, rows, depth);
        }
    }

    /** Two vectors by four columns: eight independent sums keep the multiply-add units busy. */
    private static void tallTile(
            double[] m, int stride, int c, int a, int b, int alongDepth, int alongColumns, int depth) {
        DoubleVector top0 = DoubleVector.zero(SHAPE);
        DoubleVector top1 = top0;
        DoubleVector top2 = top0;
        DoubleVector top3 = top0;
        DoubleVector low0 = top0;
        DoubleVector low1 = top0;
        DoubleVector low2 = top0;
        DoubleVector low3 = top0;
        for (int k = 0; k < depth; k++, a += stride, b += alongDepth) {
            DoubleVector top = DoubleVector.fromArray(SHAPE, m, a);
            DoubleVector low = DoubleVector.fromArray(SHAPE, m, a + LANES);
            DoubleVector factor = DoubleVector.broadcast(SHAPE, m[b]);
            top0 = top.fma(factor, top0);
            low0 = low.fma(factor, low0);
            factor = DoubleVector.broadcast(SHAPE, m[b + alongColumns]);
            top1 = top.fma(factor, top1);
            low1 = low.fma(factor, low1);
            factor = DoubleVector.broadcast(SHAPE, m[b + 2 * alongColumns]);
            top2 = top.fma(factor, top2);
            low2 = low.fma(factor, low2);
            factor = DoubleVector.broadcast(SHAPE, m[b + 3 * alongColumns]);
            top3 = top.fma(factor, top3);
            low3 = low.fma(factor, low3);
        }
        DoubleVector.fromArray(SHAPE, m, c).sub(top0).intoArray(m, c);
        DoubleVector.fromArray(SHAPE, m, c + LANES).sub(low0).intoArray(m, c + LANES);
        c += stride;
        DoubleVector.fromArray(SHAPE, m, c).sub(top1).intoArray(m, c);
        DoubleVector.fromArray(SHAPE, m, c + LANES).sub(low1).intoArray(m, c + LANES);
        c += stride;
        DoubleVector.fromArray(SHAPE, m, c).sub(top2).intoArray(m, c);
        DoubleVector.fromArray(SHAPE, m, c + LANES).sub(low2).intoArray(m, c + LANES);
        c += stride;
        DoubleVector.fromArray(SHAPE, m, c).sub(top3).intoArray(m, c);
        DoubleVector.fromArray(SHAPE, m, c + LANES).sub(low3).intoArray(m, c + LANES);
    }

    private static void shortTile(
            double[] m, int stride, int c, int a, int b, int alongDepth, int alongColumns, int depth) {
        DoubleVector sum0 = DoubleVector.zero(SHAPE);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        for (int k = 0; k < depth; k++, a += stride, b += alongDepth) {
            DoubleVector column = DoubleVector.fromArray(SHAPE, m, a);
            sum0 = column.fma(DoubleVector.broadcast(SHAPE, m[b]), sum0);
            sum1 = column.fma(DoubleVector.broadcast(SHAPE, m[b + alongColumns]), sum1);
            sum2 = column.fma(DoubleVector.broadcast(SHAPE, m[b + 2 * alongColumns]), sum2);
            sum3 = column.fma(DoubleVector.broadcast(SHAPE, m[b + 3 * alongColumns]), sum3);
        }
        DoubleVector.fromArray(SHAPE, m, c).sub(sum0).intoArray(m, c);
        DoubleVector.fromArray(SHAPE, m, c + stride).sub(sum1).intoArray(m, c + stride);
        DoubleVector.fromArray(SHAPE, m, c + 2 * stride).sub(sum2).intoArray(m, c + 2 * stride);
        DoubleVector.fromArray(SHAPE, m, c + 3 * stride).sub(sum3).intoArray(m, c + 3 * stride);
    }

    private static void oneColumn(double[] m, int stride, int c, int a, int b, int alongDepth, int rows, int depth) {
        for (int i = 0; i < rows; i += LANES) {
            DoubleVector sum = DoubleVector.zero(SHAPE);
            for (int k = 0; k < depth; k++) {
                sum = DoubleVector.fromArray(SHAPE, m, a + i + k * stride)
                        .fma(DoubleVector.broadcast(SHAPE, m[b + k * alongDepth]), sum);
            }
            DoubleVector.fromArray(SHAPE, m, c + i).sub(sum).intoArray(m, c + i);
        }
    }

    @Override
    public void divideByTriangle(double[] m, int stride, int corner, int rows) {
        int second = corner + stride;
        int third = second + stride;
        int fourth = third + stride;
        for (int i = TRIANGLE; i < TRIANGLE + rows; i += LANES) {
            DoubleVector x0 = DoubleVector.fromArray(SHAPE, m, corner + i).mul(m[corner]);
            DoubleVector x1 = DoubleVector.fromArray(SHAPE, m, second + i)
                    .sub(x0.mul(m[corner + 1]))
                    .mul(m[second + 1]);
            DoubleVector x2 = DoubleVector.fromArray(SHAPE, m, third + i)
                    .sub(x0.mul(m[corner + 2]))
                    .sub(x1.mul(m[second + 2]))
                    .mul(m[third + 2]);
            DoubleVector x3 = DoubleVector.fromArray(SHAPE, m, fourth + i)
                    .sub(x0.mul(m[corner + 3]))
                    .sub(x1.mul(m[second + 3]))
                    .sub(x2.mul(m[third + 3]))
                    .mul(m[fourth + 3]);
            x0.intoArray(m, corner + i);
            x1.intoArray(m, second + i);
            x2.intoArray(m, third + i);
            x3.intoArray(m, fourth + i);
        }
    }

    @Override
    public double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
        DoubleVector sums = DoubleVector.zero(SHAPE);
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            sums = DoubleVector.fromArray(SHAPE, x, xFrom + i).fma(DoubleVector.fromArray(SHAPE, y, yFrom + i), sums);
        }
        double sum = 0;
        for (; i < length; i++) {
            sum += x[xFrom + i] * y[yFrom + i];
        }
        // Not reduceLanes: its order is unspecified, so the bits could change when the JIT takes over.
        sum += sums.lane(0) + sums.lane(1);
        if (LANES > 2) {
            sum += sums.lane(2) + sums.lane(3);
        }
        if (LANES > 4) {
            sum += (sums.lane(4) + sums.lane(5)) + (sums.lane(6) + sums.lane(7));
        }
        return sum;
    }

    @Override
    public void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int length) {
        // The odd entries go first, so that successive columns of a triangle meet y at the same offsets.
        int head = length & (LANES - 1);
        for (int i = 0; i < head; i++) {
            y[yFrom + i] += factor * x[xFrom + i];
        }
        DoubleVector factors = DoubleVector.broadcast(SHAPE, factor);
        for (int i = head; i < length; i += LANES) {
            DoubleVector.fromArray(SHAPE, x, xFrom + i)
                    .fma(factors, DoubleVector.fromArray(SHAPE, y, yFrom + i))
                    .intoArray(y, yFrom + i);
        }
    }

    @Override
    public void multiplySymmetric(double[] packed, double[] x, double[] y, int order) {
        Arrays.fill(y, 0, order, 0);
        int column = 0;
        for (int j = 0; j < order; j++) {
            y[j] += dot(packed, column, x, j, order - j);
            addScaled(x[j], packed, column + 1, y, j + 1, order - j - 1);
            column += order - j;
        }
    }
}
