package org.steklov.mesh.gmsh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepeatsTest {
    @ParameterizedTest
    @CsvSource({"2,150", "3,40", "4,25", "4,100000"})
    void numbersAsAMapOfSortedVerticesWould(int corners, int nodes) {
        int[] vertices = new Random(nodes).ints(5000L * corners, 0, nodes).toArray();
        Map<List<Integer>, Integer> met = new HashMap<>();
        int[] expected = new int[vertices.length / corners];
        Arrays.setAll(expected, simplex -> {
            List<Integer> sorted = Arrays.stream(vertices, simplex * corners, (simplex + 1) * corners)
                    .sorted()
                    .boxed()
                    .toList();
            return met.computeIfAbsent(sorted, unused -> met.size());
        });
        assertThat(Repeats.number(vertices, corners, () -> {})).isEqualTo(expected);
    }
}
