package org.steklov.solver.vector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayoutTest {
    @Test
    void unknownsFollowTheNodesAndThenTheSpeciesThatLiveThere() {
        SplittableRandom random = new SplittableRandom(3);
        List<BitSet> homes = Stream.generate(() -> BitSet.valueOf(new long[] {random.nextLong() >>> 14}))
                .limit(3)
                .toList();
        Layout layout = Layout.of(50, homes);
        int next = 0;
        for (int node = 0; node < 50; node++) {
            assertThat(layout.start(node)).isEqualTo(next);
            for (int s = 0; s < 3; s++) {
                assertThat(layout.unknown(node, s)).isEqualTo(homes.get(s).get(node) ? next : Layout.ABSENT);
                if (homes.get(s).get(node)) {
                    assertThat(List.of(layout.nodeOf(next), layout.speciesOf(next)))
                            .containsExactly(node, s);
                    next++;
                }
            }
        }
        assertThat(layout.size()).isEqualTo(next);
    }

    @Test
    void nodesOfOneKindAreNumberedWithoutTables() {
        Layout part = Layout.of(
                        6,
                        List.of(
                                BitSet.valueOf(new long[] {0b000111}),
                                BitSet.valueOf(new long[] {0b111100}),
                                BitSet.valueOf(new long[] {0b111100})))
                .from(3);
        assertThat(part.isUniform()).isTrue();
        assertThat(part.unknownsOf(0)).isEmpty();
        assertThat(part.unknownsOf(2)).containsExactly(1, 3, 5);
    }
}
