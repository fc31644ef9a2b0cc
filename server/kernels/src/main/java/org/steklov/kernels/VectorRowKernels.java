package org.steklov.kernels;

import static org.steklov.kernels.VectorKernels.LANES;
import static org.steklov.kernels.VectorKernels.SHAPE;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** The row kernels on the Vector API. Each lane is a row, so no sum depends on how many lanes there are. */
final class VectorRowKernels implements RowKernels {
    @Override
    public void addBands(double[] weights, int at, int offset, int nextOffset, Product product, int first, int count) {
        int whole = count & -LANES;
        double[] x = product.x();
        double[] base = product.base();
        double[] sums = product.sums();
        DoubleVector scale = DoubleVector.broadcast(SHAPE, product.scale());
        for (int i = 0; i < whole; i += LANES) {
            DoubleVector own = DoubleVector.fromArray(SHAPE, x, first + i);
            DoubleVector terms = DoubleVector.fromArray(SHAPE, x, first + offset + i)
                    .sub(own)
                    .mul(DoubleVector.fromArray(SHAPE, weights, at + i));
            terms = DoubleVector.fromArray(SHAPE, x, first + nextOffset + i)
                    .sub(own)
                    .fma(DoubleVector.fromArray(SHAPE, weights, at + count + i), terms);
            terms.fma(scale, DoubleVector.fromArray(SHAPE, base, i)).intoArray(sums, i);
        }
        ScalarRowKernels.addBandsFrom(whole, weights, at, offset, nextOffset, product, first, count);
    }

    @Override
    public void addStencil(Stencil stencil, Product product, int first, int from, int count) {
        int whole = from + ((count - from) & -LANES);
        double[] x = product.x();
        double[] base = product.base();
        double[] sums = product.sums();
        DoubleVector scale = DoubleVector.broadcast(SHAPE, product.scale());
        int from0 = first + stencil.offsets()[0];
        int from1 = first + stencil.offsets()[1];
        int from2 = first + stencil.offsets()[2];
        int from3 = first + stencil.offsets()[3];
        DoubleVector weight0 = DoubleVector.broadcast(SHAPE, stencil.weights()[0]);
        DoubleVector weight1 = DoubleVector.broadcast(SHAPE, stencil.weights()[1]);
        DoubleVector weight2 = DoubleVector.broadcast(SHAPE, stencil.weights()[2]);
        DoubleVector weight3 = DoubleVector.broadcast(SHAPE, stencil.weights()[3]);
        for (int i = from; i < whole; i += LANES) {
            DoubleVector own = DoubleVector.fromArray(SHAPE, x, first + i);
            DoubleVector terms =
                    DoubleVector.fromArray(SHAPE, x, from0 + i).sub(own).mul(weight0);
            terms = DoubleVector.fromArray(SHAPE, x, from1 + i).sub(own).fma(weight1, terms);
            terms = DoubleVector.fromArray(SHAPE, x, from2 + i).sub(own).fma(weight2, terms);
            terms = DoubleVector.fromArray(SHAPE, x, from3 + i).sub(own).fma(weight3, terms);
            terms.fma(scale, DoubleVector.fromArray(SHAPE, base, i)).intoArray(sums, i);
        }
        ScalarRowKernels.addStencilFrom(whole, stencil, product, first, count);
    }

    @Override
    public void addGathered(double[] weights, int at, double[] neighbours, Product product, int first, int count) {
        int whole = count & -LANES;
        double[] x = product.x();
        double[] base = product.base();
        double[] sums = product.sums();
        DoubleVector scale = DoubleVector.broadcast(SHAPE, product.scale());
        for (int i = 0; i < whole; i += LANES) {
            DoubleVector own = DoubleVector.fromArray(SHAPE, x, first + i);
            DoubleVector terms = DoubleVector.fromArray(SHAPE, neighbours, i)
                    .sub(own)
                    .mul(DoubleVector.fromArray(SHAPE, weights, at + i));
            terms = DoubleVector.fromArray(SHAPE, neighbours, count + i)
                    .sub(own)
                    .fma(DoubleVector.fromArray(SHAPE, weights, at + count + i), terms);
            terms.fma(scale, DoubleVector.fromArray(SHAPE, base, i)).intoArray(sums, i);
        }
        ScalarRowKernels.addGatheredFrom(whole, weights, at, neighbours, product, first, count);
    }

    @Override
    public void advance(Stage stage, Operands y, double[] rates, int first, int count) {
        int whole = count & -LANES;
        double[] starts = y.start();
        double[] startRates = y.startRate();
        double[] olders = y.older();
        double[] lasts = y.last();
        double[] nexts = y.next();
        DoubleVector ofLast = DoubleVector.broadcast(SHAPE, stage.ofLast());
        DoubleVector ofOlder = DoubleVector.broadcast(SHAPE, stage.ofOlder());
        DoubleVector ofRate = DoubleVector.broadcast(SHAPE, stage.ofRate());
        DoubleVector ofStartRate = DoubleVector.broadcast(SHAPE, stage.ofStartRate());
        for (int i = 0; i < whole; i += LANES) {
            DoubleVector start = DoubleVector.fromArray(SHAPE, starts, first + i);
            DoubleVector change =
                    DoubleVector.fromArray(SHAPE, startRates, first + i).mul(ofStartRate);
            change = DoubleVector.fromArray(SHAPE, rates, i).fma(ofRate, change);
            change = DoubleVector.fromArray(SHAPE, olders, first + i).sub(start).fma(ofOlder, change);
            change = DoubleVector.fromArray(SHAPE, lasts, first + i).sub(start).fma(ofLast, change);
            start.add(change).intoArray(nexts, first + i);
        }
        ScalarRowKernels.advanceFrom(whole, stage, y, rates, first, count);
    }

    @Override
    public double filter(Filter filter, Filtered y, double floor, int first, int count) {
        int whole = count & -LANES;
        DoubleVector floors = DoubleVector.broadcast(SHAPE, floor);
        DoubleVector zero = DoubleVector.zero(SHAPE);
        DoubleVector depths = zero;
        for (int row = first; row < first + whole; row += LANES) {
            DoubleVector start = DoubleVector.fromArray(SHAPE, y.start(), row);
            DoubleVector major = zero;
            DoubleVector minor = zero;
            for (int k = 0; k < Filtered.STATES; k++) {
                DoubleVector difference =
                        DoubleVector.fromArray(SHAPE, y.states()[k], row).sub(start);
                major = difference.fma(DoubleVector.broadcast(SHAPE, filter.major()[k]), major);
                minor = difference.fma(DoubleVector.broadcast(SHAPE, filter.minor()[k]), minor);
            }
            DoubleVector result = DoubleVector.fromArray(SHAPE, y.states()[0], row);
            DoubleVector corrected = result.add(major.add(minor));
            VectorMask<Double> crosses =
                    result.compare(VectorOperators.GE, floors).and(corrected.lt(floors));
            depths = depths.max(zero.blend(floors.sub(corrected), crosses));
            corrected.blend(result, crosses).intoArray(y.corrected(), row);
            major.abs().max(minor.abs().mul(filter.ofMinor())).intoArray(y.estimate(), row);
        }
        return Math.max(
                depths.reduceLanes(VectorOperators.MAX),
                ScalarRowKernels.filterFrom(whole, filter, y, floor, first, count));
    }

    @Override
    public double largestFinite(double[] x, int first, int count) {
        int whole = count & -LANES;
        DoubleVector zero = DoubleVector.zero(SHAPE);
        DoubleVector infinity = DoubleVector.broadcast(SHAPE, Double.POSITIVE_INFINITY);
        DoubleVector largest = zero;
        for (int i = 0; i < whole; i += LANES) {
            DoubleVector sizes = DoubleVector.fromArray(SHAPE, x, first + i).abs();
            sizes = zero.blend(sizes, sizes.lt(infinity));
            largest = largest.blend(sizes, largest.lt(sizes));
        }
        return Math.max(
                largest.reduceLanes(VectorOperators.MAX), ScalarRowKernels.largestFiniteFrom(whole, x, first, count));
    }

    @Override
    public void raiseToMagnitudes(double[] x, int first, int count, double[] largest) {
        int whole = count & -LANES;
        for (int i = 0; i < whole; i += LANES) {
            DoubleVector sizes = DoubleVector.fromArray(SHAPE, x, first + i).abs();
            DoubleVector before = DoubleVector.fromArray(SHAPE, largest, i);
            before.blend(sizes, before.lt(sizes)).intoArray(largest, i);
        }
        ScalarRowKernels.raiseToMagnitudesFrom(whole, x, first, count, largest);
    }

    @Override
    public void raiseToDistances(double[] x, double[] y, int first, int count, double[] largest) {
        int whole = count & -LANES;
        for (int i = 0; i < whole; i += LANES) {
            DoubleVector sizes = DoubleVector.fromArray(SHAPE, x, first + i)
                    .sub(DoubleVector.fromArray(SHAPE, y, first + i))
                    .abs();
            DoubleVector before = DoubleVector.fromArray(SHAPE, largest, i);
            before.blend(sizes, before.lt(sizes)).intoArray(largest, i);
        }
        ScalarRowKernels.raiseToDistancesFrom(whole, x, y, first, count, largest);
    }
}
