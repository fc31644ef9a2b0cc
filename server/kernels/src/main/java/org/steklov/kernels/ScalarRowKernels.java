package org.steklov.kernels;

/** The row kernels in plain Java. The vector kernels use them too, from row {@code from} of a block, for its last few. */
final class ScalarRowKernels implements RowKernels {
    @Override
    public void addBands(double[] weights, int at, int offset, int nextOffset, Product product, int first, int count) {
        addBandsFrom(0, weights, at, offset, nextOffset, product, first, count);
    }

    static void addBandsFrom(
            int from, double[] weights, int at, int offset, int nextOffset, Product product, int first, int count) {
        double[] x = product.x();
        for (int i = from; i < count; i++) {
            int row = first + i;
            double terms = weights[at + i] * (x[row + offset] - x[row])
                    + weights[at + count + i] * (x[row + nextOffset] - x[row]);
            product.sums()[i] = product.base()[i] + product.scale() * terms;
        }
    }

    @Override
    public void addStencil(Stencil stencil, Product product, int first, int from, int count) {
        addStencilFrom(from, stencil, product, first, count);
    }

    static void addStencilFrom(int from, Stencil stencil, Product product, int first, int count) {
        double[] x = product.x();
        for (int i = from; i < count; i++) {
            int row = first + i;
            double terms = 0;
            for (int k = 0; k < Stencil.POINTS; k++) {
                terms += stencil.weights()[k] * (x[row + stencil.offsets()[k]] - x[row]);
            }
            product.sums()[i] = product.base()[i] + product.scale() * terms;
        }
    }

    @Override
    public void addGathered(double[] weights, int at, double[] neighbours, Product product, int first, int count) {
        addGatheredFrom(0, weights, at, neighbours, product, first, count);
    }

    static void addGatheredFrom(
            int from, double[] weights, int at, double[] neighbours, Product product, int first, int count) {
        double[] x = product.x();
        for (int i = from; i < count; i++) {
            int row = first + i;
            double terms = weights[at + i] * (neighbours[i] - x[row])
                    + weights[at + count + i] * (neighbours[count + i] - x[row]);
            product.sums()[i] = product.base()[i] + product.scale() * terms;
        }
    }

    @Override
    public void advance(Stage stage, Operands y, double[] rates, int first, int count) {
        advanceFrom(0, stage, y, rates, first, count);
    }

    static void advanceFrom(int from, Stage stage, Operands y, double[] rates, int first, int count) {
        for (int i = from; i < count; i++) {
            int row = first + i;
            double start = y.start()[row];
            double change = stage.ofLast() * (y.last()[row] - start)
                    + stage.ofOlder() * (y.older()[row] - start)
                    + stage.ofRate() * rates[i]
                    + stage.ofStartRate() * y.startRate()[row];
            y.next()[row] = start + change;
        }
    }

    @Override
    public double filter(Filter filter, Filtered y, double floor, int first, int count) {
        return filterFrom(0, filter, y, floor, first, count);
    }

    static double filterFrom(int from, Filter filter, Filtered y, double floor, int first, int count) {
        double depth = 0;
        for (int row = first + from; row < first + count; row++) {
            double major = 0;
            double minor = 0;
            for (int k = 0; k < Filtered.STATES; k++) {
                double difference = y.states()[k][row] - y.start()[row];
                major += filter.major()[k] * difference;
                minor += filter.minor()[k] * difference;
            }
            double result = y.states()[0][row];
            double corrected = result + (major + minor);
            boolean crosses = result >= floor && corrected < floor;
            depth = crosses ? Math.max(depth, floor - corrected) : depth;
            y.corrected()[row] = crosses ? result : corrected;
            y.estimate()[row] = Math.max(Math.abs(major), filter.ofMinor() * Math.abs(minor));
        }
        return depth;
    }

    @Override
    public double largestFinite(double[] x, int first, int count) {
        return largestFiniteFrom(0, x, first, count);
    }

    static double largestFiniteFrom(int from, double[] x, int first, int count) {
        double largest = 0;
        for (int i = from; i < count; i++) {
            double size = Math.abs(x[first + i]);
            if (size > largest && size < Double.POSITIVE_INFINITY) {
                largest = size;
            }
        }
        return largest;
    }

    @Override
    public void raiseToMagnitudes(double[] x, int first, int count, double[] largest) {
        raiseToMagnitudesFrom(0, x, first, count, largest);
    }

    static void raiseToMagnitudesFrom(int from, double[] x, int first, int count, double[] largest) {
        for (int i = from; i < count; i++) {
            raise(largest, i, Math.abs(x[first + i]));
        }
    }

    @Override
    public void raiseToDistances(double[] x, double[] y, int first, int count, double[] largest) {
        raiseToDistancesFrom(0, x, y, first, count, largest);
    }

    static void raiseToDistancesFrom(int from, double[] x, double[] y, int first, int count, double[] largest) {
        for (int i = from; i < count; i++) {
            raise(largest, i, Math.abs(x[first + i] - y[first + i]));
        }
    }

    private static void raise(double[] largest, int i, double size) {
        if (size > largest[i]) {
            largest[i] = size;
        }
    }
}
