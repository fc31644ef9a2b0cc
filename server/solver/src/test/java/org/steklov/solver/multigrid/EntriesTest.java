package org.steklov.solver.multigrid;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EntriesTest {
    /** Two columns take turns, and fall on one place of a small table but not of a large one. */
    private static Links drainRivals(Entries list) {
        for (int turn = 0; turn < 4; turn++) {
            list.add(0, turn % 2 << 14, 0, 1);
        }
        return list.drain(0, 1, 1);
    }

    /** Threads take the lists in any order. */
    @Test
    void whatAListHeldBeforeChangesNoSum() {
        Entries used = new Entries();
        used.drain(0, 100_000, 1);
        assertThat(drainRivals(used)).usingRecursiveComparison().isEqualTo(drainRivals(new Entries()));
    }
}
