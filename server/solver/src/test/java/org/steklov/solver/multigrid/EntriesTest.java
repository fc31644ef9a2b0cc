package org.steklov.solver.multigrid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class EntriesTest {
    /** Two columns take turns, and fall on one place of a small table but not of a large one. */
    private static Links drainRivals(Entries list) {
        for (int turn = 0; turn < 4; turn++) {
            list.add(0, turn % 2 << 14, 0, 1);
        }
        return list.drain(0, 1, 1);
    }

    @Test
    void aLongListThatIsMergedOnTheWayHasTheSumsOfADenseMatrix() {
        int order = 40;
        double[][] dense = new double[order][2 * order];
        Entries list = new Entries();
        Random random = new Random(1);
        for (int i = 0; i < 700_000; i++) {
            int row = random.nextInt(order);
            int place = random.nextInt(2 * order);
            double value = random.nextGaussian();
            dense[row][place] += value;
            list.add(100 + row, place / 2, place % 2, value);
        }
        Links links = list.drain(100, order, 2);
        assertThat(links.columns()).hasSize(order * order);
        for (int at = 0; at < links.values().length; at++) {
            assertThat(links.values()[at]).isEqualTo(dense[at / (2 * order)][2 * links.columns()[at / 2] + at % 2]);
        }
    }

    /** Threads take the lists in any order. */
    @Test
    void whatAListHeldBeforeChangesNoSum() {
        Entries used = new Entries();
        used.drain(0, 100_000, 1);
        assertThat(drainRivals(used)).usingRecursiveComparison().isEqualTo(drainRivals(new Entries()));
    }
}
