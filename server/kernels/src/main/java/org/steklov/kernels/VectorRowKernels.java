package org.steklov.kernels;

import static org.steklov.kernels.VectorKernels.LANES;
import static org.steklov.kernels.VectorKernels.SHAPE;

import jdk.incubator.vector.DoubleVector;

/** The row kernels on the Vector API. Each lane is a row, so no sum depends on how many lanes there are. */
final class VectorRowKernels implements RowKernels {
    @Override
    public void addBands(
            double[] weights, int at, int offset, int nextOffset, double[] x, int first, int count, double[] sums) {
        int whole = count & -LANES;
        for (int i = 0; i < whole; i += LANES) {
            DoubleVector own = DoubleVector.fromArray(SHAPE, x, first + i);
            DoubleVector sum = DoubleVector.fromArray(SHAPE, x, first + offset + i)
                    .sub(own)
                    .fma(DoubleVector.fromArray(SHAPE, weights, at + i), DoubleVector.fromArray(SHAPE, sums, i));
            DoubleVector.fromArray(SHAPE, x, first + nextOffset + i)
                    .sub(own)
                    .fma(DoubleVector.fromArray(SHAPE, weights, at + count + i), sum)
                    .intoArray(sums, i);
        }
        ScalarRowKernels.addBandsFrom(whole, weights, at, offset, nextOffset, x, first, count, sums);
    }

    @Override
    public void addGathered(double[] weights, int[] columns, int at, double[] x, int first, int count, double[] sums) {
        int whole = count & -LANES;
        for (int i = 0; i < whole; i += LANES) {
            DoubleVector.fromArray(SHAPE, x, 0, columns, at + i)
                    .sub(DoubleVector.fromArray(SHAPE, x, first + i))
                    .fma(DoubleVector.fromArray(SHAPE, weights, at + i), DoubleVector.fromArray(SHAPE, sums, i))
                    .intoArray(sums, i);
        }
        ScalarRowKernels.addGatheredFrom(whole, weights, columns, at, x, first, count, sums);
    }

    @Override
    public void setRates(double[] reactions, double scale, double[] sums, double[] rates, int first, int count) {
        int whole = count & -LANES;
        DoubleVector scales = DoubleVector.broadcast(SHAPE, scale);
        for (int i = 0; i < whole; i += LANES) {
            DoubleVector.fromArray(SHAPE, sums, i)
                    .fma(scales, DoubleVector.fromArray(SHAPE, reactions, i))
                    .intoArray(rates, first + i);
        }
        ScalarRowKernels.setRatesFrom(whole, reactions, scale, sums, rates, first, count);
    }

    @Override
    public void advance(
            Stage stage, Operands y, double[] reactions, double scale, double[] sums, int first, int count) {
        int whole = count & -LANES;
        double[] starts = y.start();
        double[] startRates = y.startRate();
        double[] olders = y.older();
        double[] lasts = y.last();
        double[] nexts = y.next();
        DoubleVector scales = DoubleVector.broadcast(SHAPE, scale);
        DoubleVector ofLast = DoubleVector.broadcast(SHAPE, stage.ofLast());
        DoubleVector ofOlder = DoubleVector.broadcast(SHAPE, stage.ofOlder());
        DoubleVector ofRate = DoubleVector.broadcast(SHAPE, stage.ofRate());
        DoubleVector ofStartRate = DoubleVector.broadcast(SHAPE, stage.ofStartRate());
        for (int i = 0; i < whole; i += LANES) {
            DoubleVector start = DoubleVector.fromArray(SHAPE, starts, first + i);
            DoubleVector rate =
                    DoubleVector.fromArray(SHAPE, sums, i).fma(scales, DoubleVector.fromArray(SHAPE, reactions, i));
            DoubleVector change =
                    DoubleVector.fromArray(SHAPE, startRates, first + i).mul(ofStartRate);
            change = rate.fma(ofRate, change);
            change = DoubleVector.fromArray(SHAPE, olders, first + i).sub(start).fma(ofOlder, change);
            change = DoubleVector.fromArray(SHAPE, lasts, first + i).sub(start).fma(ofLast, change);
            start.add(change).intoArray(nexts, first + i);
        }
        ScalarRowKernels.advanceFrom(whole, stage, y, reactions, scale, sums, first, count);
    }
}
