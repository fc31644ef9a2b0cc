package org.steklov.solver.vector;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steklov.expr.Interval;
import org.steklov.solver.work.Processor;
import org.steklov.solver.work.Work;

/** A vector that is whole in this process, and is worked on by the solve's threads. Only a placement makes one. */
public final class ArrayVector implements Vector {
    /** Between this and its reciprocal, a sum of squares has lost no term that matters to underflow or overflow. */
    private static final double LEAST_SAFE_SQUARES = 1e-280;

    /** Enough to pay for a call of a kernel. */
    private static final int FOLDED_UNKNOWNS = 256;

    private final Layout layout;
    private final Work work;
    private final double[] values;

    public ArrayVector(Layout layout, Work work) {
        this.layout = layout;
        this.work = work;
        values = new double[layout.size()];
    }

    /** The array of a vector that must be of this class and layout. */
    public static double[] arrayOf(Vector vector, Layout layout) {
        if (vector instanceof ArrayVector array && array.layout.equals(layout)) {
            return array.values;
        }
        throw new IllegalArgumentException("a vector of another placement or layout than " + layout);
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public Vector zeros() {
        return new ArrayVector(layout, work);
    }

    @Override
    public void fill(double value) {
        Arrays.fill(values, value);
    }

    @Override
    public void set(Vector x) {
        double[] xs = arrayOf(x, layout);
        work.forRanges(values.length, (from, to) -> System.arraycopy(xs, from, values, from, to - from));
    }

    @Override
    public void setScaled(double a, Vector x) {
        double[] xs = arrayOf(x, layout);
        work.forRanges(values.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                values[i] = a * xs[i];
            }
        });
    }

    @Override
    public void setSum(double a, Vector x, double b, Vector y) {
        double[] xs = arrayOf(x, layout);
        double[] ys = arrayOf(y, layout);
        work.forRanges(values.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                values[i] = a * xs[i] + b * ys[i];
            }
        });
    }

    @Override
    public void add(double a, Vector x) {
        double[] xs = arrayOf(x, layout);
        work.forRanges(values.length, (from, to) -> Processor.KERNELS.addScaled(a, xs, from, values, from, to - from));
    }

    @Override
    public void raiseToMagnitudeOf(Vector x) {
        double[] xs = arrayOf(x, layout);
        work.forRanges(values.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                values[i] = Math.max(Math.abs(values[i]), Math.abs(xs[i]));
            }
        });
    }

    @Override
    public void setAt(int[] unknowns, double[] given) {
        for (int i = 0; i < unknowns.length; i++) {
            values[unknowns[i]] = given[i];
        }
    }

    @Override
    public double dot(Vector x) {
        double[] xs = arrayOf(x, layout);
        return work.sum(values.length, (from, to) -> Processor.KERNELS.dot(values, from, xs, from, to - from));
    }

    @Override
    public double norm() {
        double squares = dot(this);
        boolean safe = squares > LEAST_SAFE_SQUARES && squares < 1 / LEAST_SAFE_SQUARES;
        if (safe || Double.isNaN(squares)) {
            return Math.sqrt(squares);
        }
        double largest = maxNorm();
        if (largest == 0 || Double.isInfinite(largest)) {
            return largest;
        }
        double scaled = 0;
        for (double value : values) {
            scaled += (value / largest) * (value / largest);
        }
        return largest * Math.sqrt(scaled);
    }

    @Override
    public double[] norms() {
        return normsOver(null);
    }

    @Override
    public double[] norms(Vector divisors) {
        return normsOver(arrayOf(divisors, layout));
    }

    private double[] normsOver(double @Nullable [] divisors) {
        double[] norms = new double[layout.species()];
        Arrays.setAll(norms, s -> Math.sqrt(work.sum(layout.nodes(), (from, to) -> squares(s, divisors, from, to))));
        return norms;
    }

    private double squares(int species, double @Nullable [] divisors, int from, int to) {
        double sum = 0;
        for (int node = from; node < to; node++) {
            if (layout.has(node, species)) {
                int i = layout.unknown(node, species);
                double value = divisors == null ? values[i] : values[i] / divisors[i];
                sum += value * value;
            }
        }
        return sum;
    }

    @Override
    public double[] largest() {
        return largestOf(
                (first, count, largest) -> Processor.ROW_KERNELS.raiseToMagnitudes(values, first, count, largest));
    }

    @Override
    public double[] distances(Vector x) {
        double[] xs = arrayOf(x, layout);
        return largestOf(
                (first, count, largest) -> Processor.ROW_KERNELS.raiseToDistances(values, xs, first, count, largest));
    }

    /** Raises each entry of an array to what it finds at so many unknowns. */
    @FunctionalInterface
    private interface Raise {
        void run(int first, int count, double[] largest);
    }

    private double[] largestOf(Raise raise) {
        double[] largest = new double[layout.species()];
        for (double[] ofChunk :
                work.mapRanges(layout.nodes(), layout.species(), (from, to) -> largestOf(raise, from, to))) {
            Arrays.setAll(largest, s -> Math.max(largest[s], ofChunk[s]));
        }
        return largest;
    }

    private double[] largestOf(Raise raise, int from, int to) {
        double[] largest = new double[layout.species()];
        for (int node = from, end; node < to; node = end) {
            end = layout.endOfRun(node, to);
            raiseOver(raise, node, end, largest);
        }
        return largest;
    }

    /** Folds a run of nodes of one kind onto a few, which needs no regard to species, and then searches those. */
    private void raiseOver(Raise raise, int from, int to, double[] largest) {
        int first = layout.start(from);
        int width = layout.start(from + 1) - first;
        int nodes = Math.min(to - from, Math.max(1, FOLDED_UNKNOWNS / Math.max(1, width)));
        double[] folded = new double[nodes * width];
        for (int node = from; width > 0 && node < to; node += nodes) {
            raise.run(layout.start(node), Math.min(nodes, to - node) * width, folded);
        }
        for (int s = 0; s < largest.length; s++) {
            for (int node = from; layout.has(from, s) && node < from + nodes; node++) {
                largest[s] = Math.max(largest[s], folded[layout.unknown(node, s) - first]);
            }
        }
    }

    @Override
    public List<Interval> ranges() {
        List<Interval[]> ofChunks = work.mapRanges(layout.nodes(), layout.species(), this::ranges);
        Interval[] ranges = ofChunks.get(0);
        for (Interval[] more : ofChunks.subList(1, ofChunks.size())) {
            Arrays.setAll(
                    ranges,
                    s -> new Interval(
                            Math.min(ranges[s].low(), more[s].low()), Math.max(ranges[s].high(), more[s].high())));
        }
        return List.of(ranges);
    }

    private Interval[] ranges(int from, int to) {
        Interval[] ranges = new Interval[layout.species()];
        for (int s = 0; s < ranges.length; s++) {
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            for (int node = from; node < to; node++) {
                double value = layout.has(node, s) ? values[layout.unknown(node, s)] : Double.NaN;
                if (value < least) {
                    least = value;
                }
                if (value > greatest) {
                    greatest = value;
                }
            }
            ranges[s] = new Interval(least, greatest);
        }
        return ranges;
    }

    @Override
    public double at(Row row) {
        return values[row.unknown()];
    }

    @Override
    public void setEach(Formula formula) {
        work.forRanges(layout.nodes(), layout.species(), (from, to) -> {
            Cursor row = new Cursor(layout);
            for (int s = 0; s < layout.species(); s++) {
                for (int node = from; node < to; node++) {
                    if (row.moveTo(node, s)) {
                        values[row.unknown()] = formula.at(row);
                    }
                }
            }
        });
    }

    @Override
    public Rows rows() {
        return new ArrayRows(layout, work);
    }

    @Override
    public Fields fetch() {
        return new Fields(layout, values);
    }

    @Override
    public void edit(Consumer<Fields> change) {
        change.accept(fetch());
    }
}
