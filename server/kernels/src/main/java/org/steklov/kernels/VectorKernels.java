package org.steklov.kernels;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. No vector crosses a method boundary, where the JIT might box it. Lanes are summed by
 * hand, since the order of {@code reduceLanes} is unspecified and the bits could change when the JIT takes over.
 */
final class VectorKernels implements Kernels {
    static final VectorSpecies<Double> SHAPE = DoubleVector.SPECIES_PREFERRED.length() > PADDING
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SHAPE.length();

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
    public void packStrip(double[] m, int stride, int corner, int rows, int columns, double[] strips, int strip) {
        for (int top = 0, at = strip; top < rows; top += PADDING) {
            int height = Math.min(PADDING, rows - top);
            for (int j = 0; j < columns; j++, at += height) {
                for (int i = 0; i < PADDING; i += LANES) {
                    DoubleVector.fromArray(SHAPE, m, corner + top + i + j * stride)
                            .intoArray(strips, at + i);
                }
            }
        }
    }

    @Override
    public void subtractColumns(double[] strips, int strip, int rows, int columns, double[] y, int factors, int from) {
        // A column that is not there repeats the first, with a factor of zero.
        int second = columns > 1 ? 1 : 0;
        int third = columns > 2 ? 2 : 0;
        int fourth = columns > 3 ? 3 : 0;
        DoubleVector f0 = DoubleVector.broadcast(SHAPE, -y[factors]);
        DoubleVector f1 = DoubleVector.broadcast(SHAPE, columns > 1 ? -y[factors + 1] : 0);
        DoubleVector f2 = DoubleVector.broadcast(SHAPE, columns > 2 ? -y[factors + 2] : 0);
        DoubleVector f3 = DoubleVector.broadcast(SHAPE, columns > 3 ? -y[factors + 3] : 0);
        for (int i = 0; i < rows; i += LANES) {
            int top = i & -PADDING;
            int height = Math.min(PADDING, rows - top);
            int at = strip + top * columns + i - top;
            DoubleVector sum = DoubleVector.fromArray(SHAPE, strips, at).mul(f0);
            sum = DoubleVector.fromArray(SHAPE, strips, at + second * height).fma(f1, sum);
            sum = DoubleVector.fromArray(SHAPE, strips, at + third * height).fma(f2, sum);
            sum = DoubleVector.fromArray(SHAPE, strips, at + fourth * height).fma(f3, sum);
            DoubleVector.fromArray(SHAPE, y, from + i).add(sum).intoArray(y, from + i);
        }
    }

    @Override
    public void subtractDots(double[] strips, int strip, int rows, int columns, double[] x, int results, int from) {
        int second = columns > 1 ? 1 : 0;
        int third = columns > 2 ? 2 : 0;
        int fourth = columns > 3 ? 3 : 0;
        DoubleVector s0 = DoubleVector.zero(SHAPE);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        for (int i = 0; i < rows; i += LANES) {
            int top = i & -PADDING;
            int height = Math.min(PADDING, rows - top);
            int at = strip + top * columns + i - top;
            DoubleVector values = DoubleVector.fromArray(SHAPE, x, from + i);
            s0 = DoubleVector.fromArray(SHAPE, strips, at).fma(values, s0);
            s1 = DoubleVector.fromArray(SHAPE, strips, at + second * height).fma(values, s1);
            s2 = DoubleVector.fromArray(SHAPE, strips, at + third * height).fma(values, s2);
            s3 = DoubleVector.fromArray(SHAPE, strips, at + fourth * height).fma(values, s3);
        }
        int spill = from + rows + PADDING;
        s0.intoArray(x, spill);
        s1.intoArray(x, spill + LANES);
        s2.intoArray(x, spill + 2 * LANES);
        s3.intoArray(x, spill + 3 * LANES);
        for (int j = 0; j < columns; j++) {
            x[results + j] -= sumLanes(x, spill + j * LANES);
        }
    }

    private static double sumLanes(double[] lanes, int at) {
        double sum = lanes[at] + lanes[at + 1];
        if (LANES > 2) {
            sum += lanes[at + 2] + lanes[at + 3];
        }
        if (LANES > 4) {
            sum += (lanes[at + 4] + lanes[at + 5]) + (lanes[at + 6] + lanes[at + 7]);
        }
        return sum;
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
    public void multiplyBothWays(double[] strips, int strip, int rows, double[] v, int x, int column, int from) {
        DoubleVector f0 = DoubleVector.broadcast(SHAPE, v[x + column]);
        DoubleVector f1 = DoubleVector.broadcast(SHAPE, v[x + column + 1]);
        DoubleVector f2 = DoubleVector.broadcast(SHAPE, v[x + column + 2]);
        DoubleVector f3 = DoubleVector.broadcast(SHAPE, v[x + column + 3]);
        DoubleVector s0 = DoubleVector.zero(SHAPE);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        for (int i = 0; i < rows; i += LANES) {
            int at = strip + (i & -PADDING) * (TRIANGLE - 1) + i;
            DoubleVector c0 = DoubleVector.fromArray(SHAPE, strips, at);
            DoubleVector c1 = DoubleVector.fromArray(SHAPE, strips, at + PADDING);
            DoubleVector c2 = DoubleVector.fromArray(SHAPE, strips, at + 2 * PADDING);
            DoubleVector c3 = DoubleVector.fromArray(SHAPE, strips, at + 3 * PADDING);
            DoubleVector values = DoubleVector.fromArray(SHAPE, v, x + from + i);
            s0 = c0.fma(values, s0);
            s1 = c1.fma(values, s1);
            s2 = c2.fma(values, s2);
            s3 = c3.fma(values, s3);
            c3.fma(f3, c2.fma(f2, c1.fma(f1, c0.fma(f0, DoubleVector.fromArray(SHAPE, v, from + i)))))
                    .intoArray(v, from + i);
        }
        int spill = x - SPILL;
        s0.intoArray(v, spill);
        s1.intoArray(v, spill + LANES);
        s2.intoArray(v, spill + 2 * LANES);
        s3.intoArray(v, spill + 3 * LANES);
        for (int j = 0; j < TRIANGLE; j++) {
            v[column + j] += sumLanes(v, spill + j * LANES);
        }
    }
}
