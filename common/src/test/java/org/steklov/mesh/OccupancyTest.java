package org.steklov.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OccupancyTest {
    private static final int POINTS = 200;

    private static boolean anyBetween(double[] points, double[] low, double[] high) {
        return IntStream.range(0, POINTS)
                .anyMatch(point -> IntStream.range(0, low.length).allMatch(axis -> {
                    double coordinate = points[point * low.length + axis];
                    return low[axis] <= coordinate && coordinate <= high[axis];
                }));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void missesNoPointAndRulesOutManyBoxes(int dimension) {
        Random random = new Random(dimension);
        double[] points = random.doubles((long) POINTS * dimension).toArray();
        Occupancy occupancy = new Occupancy(points, dimension, 20 * POINTS);
        int ruledOut = 0;
        for (int trial = 0; trial < 2000; trial++) {
            double width = Math.pow(10, random.nextDouble(-4, 0));
            double[] low = random.doubles(dimension, -0.1, 1.1).toArray();
            double[] high = Arrays.stream(low).map(corner -> corner + width).toArray();
            if (!occupancy.mayHold(low, high)) {
                assertThat(anyBetween(points, low, high)).isFalse();
                ruledOut++;
            }
        }
        assertThat(ruledOut).isGreaterThan(400);
    }
}
