package org.steklov.solver.vector;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steklov.expr.Interval;
import org.steklov.solver.work.Processor;

/** One member's values of a {@link Vector}, with its part in that class's operations. */
record Slice(Portion portion, double[] values) {
    /** Enough to pay for a call of a kernel. */
    private static final int FOLDED_UNKNOWNS = 256;

    Slice(Portion portion) {
        this(portion, new double[portion.layout().size()]);
    }

    private Layout layout() {
        return portion.layout();
    }

    void fill(double value) {
        Arrays.fill(values, value);
    }

    void set(Slice x) {
        portion.forUnknowns((from, to) -> System.arraycopy(x.values, from, values, from, to - from));
    }

    void setScaled(double a, Slice x) {
        double[] xs = x.values;
        portion.forUnknowns((from, to) -> {
            for (int i = from; i < to; i++) {
                values[i] = a * xs[i];
            }
        });
    }

    void setSum(double a, Slice x, double b, Slice y) {
        double[] xs = x.values;
        double[] ys = y.values;
        portion.forUnknowns((from, to) -> {
            for (int i = from; i < to; i++) {
                values[i] = a * xs[i] + b * ys[i];
            }
        });
    }

    /** The kernel rounds the first few entries of a call differently, so it goes by the chunks. */
    void add(double a, Slice x) {
        portion.forChunks(chunk -> {
            int from = layout().start(chunk.first());
            Processor.KERNELS.addScaled(a, x.values, from, values, from, layout().start(chunk.end()) - from);
        });
    }

    void raiseToMagnitudeOf(Slice x) {
        double[] xs = x.values;
        portion.forUnknowns((from, to) -> {
            for (int i = from; i < to; i++) {
                values[i] = Math.max(Math.abs(values[i]), Math.abs(xs[i]));
            }
        });
    }

    void setEach(Formula formula) {
        portion.forChunks(chunk -> {
            Row row = new Row(layout(), chunk);
            for (int s = 0, species = layout().species(); s < species; s++) {
                for (int node = chunk.first(), end = chunk.end(); node < end; node++) {
                    if (row.moveTo(node, s)) {
                        values[row.index()] = formula.at(row);
                    }
                }
            }
        });
    }

    /** So many values from an index on; none if it has fewer. */
    double[] copyOf(int first, int count) {
        return first + count <= values.length ? Arrays.copyOfRange(values, first, first + count) : new double[0];
    }

    /** By province. */
    double[] dots(Slice x) {
        return portion.sums(1, (chunk, sum) -> {
            int from = layout().start(chunk.first());
            sum[0] = Processor.KERNELS.dot(values, from, x.values, from, layout().start(chunk.end()) - from);
        });
    }

    /** By province and then species. */
    double[] squares(@Nullable Slice divisors) {
        return portion.sums(layout().species(), (chunk, sums) -> Arrays.setAll(sums, s -> squares(s, divisors, chunk)));
    }

    private double squares(int species, @Nullable Slice divisors, Portion.Run chunk) {
        Layout layout = layout();
        double sum = 0;
        for (int node = chunk.first(), end = chunk.end(); node < end; node++) {
            if (layout.has(node, species)) {
                int i = layout.unknown(node, species);
                double value = divisors == null ? values[i] : values[i] / divisors.values[i];
                sum += value * value;
            }
        }
        return sum;
    }

    double[] largest() {
        return largestOf(
                (first, count, largest) -> Processor.ROW_KERNELS.raiseToMagnitudes(values, first, count, largest));
    }

    double[] distances(Slice x) {
        return largestOf((first, count, largest) ->
                Processor.ROW_KERNELS.raiseToDistances(values, x.values, first, count, largest));
    }

    /** Raises each entry of an array to what it finds at so many unknowns. */
    @FunctionalInterface
    private interface Raise {
        void run(int first, int count, double[] largest);
    }

    private double[] largestOf(Raise raise) {
        return Extremes.largest(portion.mapNodes((from, to) -> {
            double[] largest = new double[layout().species()];
            for (int node = from, end; node < to; node = end) {
                end = layout().endOfRun(node, to);
                raiseOver(raise, node, end, largest);
            }
            return largest;
        }));
    }

    /** Folds a run of nodes of one kind onto a few, which needs no regard to species, and then searches those. */
    private void raiseOver(Raise raise, int from, int to, double[] largest) {
        Layout layout = layout();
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

    List<Interval> ranges() {
        return Extremes.widest(portion.mapNodes(this::ranges));
    }

    private List<Interval> ranges(int from, int to) {
        Layout layout = layout();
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
        return List.of(ranges);
    }
}
