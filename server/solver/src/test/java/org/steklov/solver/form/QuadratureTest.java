package org.steklov.solver.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuadratureTest {
    private static double factorial(int n) {
        return n == 0 ? 1 : n * factorial(n - 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void isExactToItsDegreeWithPointsInside(int dimension) {
        Random random = new Random(8);
        for (int trial = 0; trial < 200; trial++) {
            int degree = trial % 7;
            int[] powers = new int[dimension + 1];
            random.ints(degree, 0, powers.length).forEach(corner -> powers[corner]++);
            Quadrature rule = Quadrature.of(dimension, degree);
            double sum = 0;
            for (int q = 0; q < rule.weights().length; q++) {
                double[] point = rule.points()[q];
                assertThat(Arrays.stream(point).min().orElseThrow()).isPositive();
                sum += IntStream.range(0, powers.length)
                        .mapToDouble(corner -> Math.pow(point[corner], powers[corner]))
                        .reduce(rule.weights()[q], (a, b) -> a * b);
            }
            double exact = Arrays.stream(powers)
                            .mapToDouble(QuadratureTest::factorial)
                            .reduce(factorial(dimension), (a, b) -> a * b)
                    / factorial(dimension + degree);
            assertThat(sum).isCloseTo(exact, within(1e-15));
        }
    }
}
