package org.steklov.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
    private final double[] reactions = draw(ROWS);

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

    @ParameterizedTest
    @MethodSource("counts")
    void bands(int count) {
        check(
                sums,
                0,
                count,
                i -> sums[i]
                        + weights[2 + i] * (x[FIRST + i - 4] - x[FIRST + i])
                        + weights[2 + count + i] * (x[FIRST + i + 9] - x[FIRST + i]),
                (kernels, out) -> kernels.addBands(weights, 2, -4, 9, x, FIRST, count, out));
    }

    @ParameterizedTest
    @MethodSource("counts")
    void gathers(int count) {
        int[] columns = random.ints(ROWS, 0, ROWS).toArray();
        check(
                sums,
                0,
                count,
                i -> sums[i] + weights[3 + i] * (x[columns[3 + i]] - x[FIRST + i]),
                (kernels, out) -> kernels.addGathered(weights, columns, 3, x, FIRST, count, out));
    }

    @ParameterizedTest
    @MethodSource("counts")
    void rates(int count) {
        check(
                x,
                FIRST,
                count,
                i -> reactions[i] + 3 * sums[i],
                (kernels, out) -> kernels.setRates(reactions, 3, sums, out, FIRST, count));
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
                        + 0.25 * (reactions[i] + 3 * sums[i])
                        - 0.125 * startRate[FIRST + i],
                (kernels, out) -> kernels.advance(
                        stage,
                        new RowKernels.Operands(start, startRate, out, last, out),
                        reactions,
                        3,
                        sums,
                        FIRST,
                        count));
    }
}
