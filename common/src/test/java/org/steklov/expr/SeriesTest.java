package org.steklov.expr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SeriesTest {
    private static DoubleUnaryOperator truth(Op function) {
        return switch (function) {
            case SIN -> StrictMath::sin;
            case COS -> StrictMath::cos;
            default -> StrictMath::exp;
        };
    }

    @ParameterizedTest
    @EnumSource(names = {"SIN", "COS", "EXP"})
    void isWithinThreeUnitsInTheLastPlaceAlsoAtRootsAndExtremes(Op function) {
        Random random = new Random(3);
        DoubleStream anywhere = random.doubles(50_000, -1, 1).map(x -> x * Math.pow(10, random.nextInt(-9, 8)));
        DoubleStream quarters = IntStream.range(-2000, 2000).mapToDouble(k -> k * Math.PI / 2);
        DoubleStream odd =
                DoubleStream.of(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 709.7, -745, 1e300);
        double[] arguments = DoubleStream.concat(anywhere, DoubleStream.concat(quarters, odd))
                .toArray();
        double[] values = arguments.clone();
        new Series(values.length).evaluate(function, values, values, values.length);
        assertThat(IntStream.range(0, values.length).filter(i -> {
                    double exact = truth(function).applyAsDouble(arguments[i]);
                    boolean near =
                            Double.compare(exact, values[i]) == 0 || Math.abs(values[i] - exact) <= 3 * Math.ulp(exact);
                    return !near || (function != Op.EXP && Math.abs(values[i]) > 1);
                }))
                .isEmpty();
    }
}
