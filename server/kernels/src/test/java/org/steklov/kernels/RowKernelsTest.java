package org.steklov.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Both kinds of row kernel against their formulas, at lengths round the vectors' own. */
class RowKernelsTest {
    private static final int FIRST = 5;
    private static final int ROWS = 90;

    private final Random random = new Random(1);
    private final double[] x = draw(ROWS);
    private final double[] weights = draw(2 * ROWS);
    private final double[] sums = draw(ROWS);
    private final double[] base = draw(ROWS);

    private static IntStream counts() {
        return IntStream.of(0, 1, 3, 4, 7, 8, 9, 17, 70);
    }

    private double[] draw(int length) {
        return random.doubles(length).toArray();
    }

    /** The operation must change {@code count} entries from {@code from} on as the formula says, and no others. */
    private static void check(
            double[] start,
            int from,
            int count,
            IntToDoubleFunction formula,
            BiConsumer<RowKernels, double[]> operation) {
        double[] expected = start.clone();
        IntStream.range(0, count).forEach(i -> expected[from + i] = formula.applyAsDouble(i));
        for (RowKernels kernels : List.of(new ScalarRowKernels(), new VectorRowKernels())) {
            double[] actual = start.clone();
            operation.accept(kernels, actual);
            assertThat(actual).containsExactly(expected, within(1e-14));
        }
    }

    private RowKernels.Product into(double[] out) {
        return new RowKernels.Product(x, 3, base, out);
    }

    private double rise(int i, int offset) {
        return x[FIRST + i + offset] - x[FIRST + i];
    }

    @ParameterizedTest
    @MethodSource("counts")
    void bands(int count) {
        check(
                sums,
                0,
                count,
                i -> base[i] + 3 * (weights[2 + i] * rise(i, -4) + weights[2 + count + i] * rise(i, 9)),
                (kernels, out) -> kernels.addBands(weights, 2, -4, 9, into(out), FIRST, count));
    }

    @ParameterizedTest
    @MethodSource("counts")
    void stencils(int count) {
        RowKernels.Stencil stencil = new RowKernels.Stencil(new int[] {-5, -1, 1, 11}, new double[] {0.5, 2, -1, 0.25});
        int from = count / 5;
        IntToDoubleFunction row =
                i -> base[i] + 3 * (0.5 * rise(i, -5) + 2 * rise(i, -1) - rise(i, 1) + 0.25 * rise(i, 11));
        check(
                sums,
                from,
                count - from,
                i -> row.applyAsDouble(from + i),
                (kernels, out) -> kernels.addStencil(stencil, into(out), FIRST, from, count));
    }

    @ParameterizedTest
    @MethodSource("counts")
    void gathersMayAddToTheirOwnSums(int count) {
        double[] neighbours = draw(2 * count);
        check(
                sums,
                0,
                count,
                i -> sums[i]
                        + 3 * weights[3 + i] * (neighbours[i] - x[FIRST + i])
                        + 3 * weights[3 + count + i] * (neighbours[count + i] - x[FIRST + i]),
                (kernels, out) ->
                        kernels.addGathered(weights, 3, neighbours, into(out).continued(), FIRST, count));
    }

    @ParameterizedTest
    @MethodSource("counts")
    void aStageMayOverwriteTheOlderOne(int count) {
        double[] start = draw(ROWS);
        double[] startRate = draw(ROWS);
        double[] last = draw(ROWS);
        RowKernels.Stage stage = new RowKernels.Stage(2, -0.5, 0.25, -0.125);
        check(
                x,
                FIRST,
                count,
                i -> -0.5 * start[FIRST + i]
                        + 2 * last[FIRST + i]
                        - 0.5 * x[FIRST + i]
                        + 0.25 * base[i]
                        - 0.125 * startRate[FIRST + i],
                (kernels, out) -> kernels.advance(
                        stage, new RowKernels.Operands(start, startRate, out, last, out), base, FIRST, count));
    }

    @ParameterizedTest
    @MethodSource("counts")
    void aFilterLeavesWhatItWouldTakeBelowTheFloor(int count) {
        double[] older = draw(ROWS);
        double[][] states = {x, base, base, base, older};
        RowKernels.Filter filter =
                new RowKernels.Filter(new double[] {0.5, -1, 0, 0, 0}, new double[] {0, 0, 0, 0, 0.25}, 5);
        IntToDoubleFunction major = i -> 0.5 * (x[FIRST + i] - sums[FIRST + i]) - (base[FIRST + i] - sums[FIRST + i]);
        IntToDoubleFunction minor = i -> 0.25 * (older[FIRST + i] - sums[FIRST + i]);
        IntToDoubleFunction whole = i -> x[FIRST + i] + major.applyAsDouble(i) + minor.applyAsDouble(i);
        double depth = IntStream.range(0, count)
                .mapToDouble(i -> -whole.applyAsDouble(i))
                .reduce(0, Math::max);
        check(
                weights,
                FIRST,
                count,
                i -> whole.applyAsDouble(i) < 0 ? x[FIRST + i] : whole.applyAsDouble(i),
                (kernels, out) -> assertThat(kernels.filter(
                                filter, new RowKernels.Filtered(sums, states, out, draw(ROWS)), 0, FIRST, count))
                        .isCloseTo(depth, within(1e-14)));
        check(
                weights,
                FIRST,
                count,
                i -> Math.max(Math.abs(major.applyAsDouble(i)), 5 * Math.abs(minor.applyAsDouble(i))),
                (kernels, out) -> kernels.filter(
                        filter, new RowKernels.Filtered(sums, states, draw(ROWS), out), 0, FIRST, count));
    }

    @ParameterizedTest
    @MethodSource("counts")
    void magnitudesAndDistancesPassOverNaN(int count) {
        Arrays.setAll(x, row -> row % 5 == 2 ? Double.NaN : 2 * x[row] - 1);
        check(
                sums,
                0,
                count,
                i -> Double.isNaN(x[FIRST + i]) ? sums[i] : Math.max(sums[i], Math.abs(x[FIRST + i])),
                (kernels, out) -> kernels.raiseToMagnitudes(x, FIRST, count, out));
        check(
                sums,
                0,
                count,
                i -> Double.isNaN(x[FIRST + i]) ? sums[i] : Math.max(sums[i], Math.abs(x[FIRST + i] - base[FIRST + i])),
                (kernels, out) -> kernels.raiseToDistances(x, base, FIRST, count, out));
    }

    @ParameterizedTest
    @MethodSource("counts")
    void theLargestFiniteMagnitude(int count) {
        x[FIRST + 1] = Double.NaN;
        x[FIRST + 2] = Double.NEGATIVE_INFINITY;
        x[FIRST + 5] = -2;
        x[FIRST + 16] = 3;
        double largest = Arrays.stream(x, FIRST, FIRST + count)
                .filter(Double::isFinite)
                .map(Math::abs)
                .reduce(0, Math::max);
        check(sums, 0, 1, i -> largest, (kernels, out) -> out[0] = kernels.largestFinite(x, FIRST, count));
    }
}
