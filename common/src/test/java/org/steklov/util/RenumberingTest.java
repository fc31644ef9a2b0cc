package org.steklov.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RenumberingTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 5000})
    void entriesAreNumberedAsTheyAreFirstMetHoweverManyWereExpected(int expected) {
        int[] given =
                new Random(1).ints(5000, 0, 2000).map(entry -> entry << 16).toArray();
        int[] numbers = given.clone();
        int[] distinct = Renumbering.inPlace(numbers, expected);
        assertThat(distinct).isEqualTo(Arrays.stream(given).distinct().toArray());
        assertThat(Arrays.stream(numbers).map(number -> distinct[number]).toArray())
                .isEqualTo(given);
    }
}
