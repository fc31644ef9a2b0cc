package org.steklov.solver.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.steklov.Cancellation;

class WorkTest {
    private static final int LENGTH = 100_003;

    private final Helpers helpers = new Helpers(4);
    private final Work work = new Work(helpers, Cancellation.NEVER);

    @AfterEach
    void stop() {
        helpers.close();
    }

    @Test
    void rangesCoverEveryIndexOnce() {
        AtomicIntegerArray visits = new AtomicIntegerArray(LENGTH);
        work.forRanges(LENGTH, (from, to) -> IntStream.range(from, to).forEach(visits::incrementAndGet));
        assertThat(IntStream.range(0, LENGTH).map(visits::get).distinct()).containsExactly(1);
        assertThat(work.mapRanges(LENGTH, (from, to) -> from)).isSorted().hasSizeGreaterThan(1);
    }

    @Test
    void eachOfManySweepsSeesAllThatTheOneBeforeWrote() {
        int[][] turns = new int[2][64];
        int sweeps = helpers.during(() -> {
            for (int sweep = 0; sweep < 2000; sweep++) {
                int[] from = turns[sweep % 2];
                int[] to = turns[1 - sweep % 2];
                work.sweep(to.length, i -> to[i] = Math.min(from[i], from[to.length - 1 - i]) + 1);
            }
            return 2000;
        });
        assertThat(turns[0]).containsOnly(sweeps);
    }

    @Test
    void helpersSpinOnlyForASolveThatIsAlone() {
        assertThat(helpers.during(helpers::serveOneSolve)).isTrue();
        assertThat(helpers.during(() -> helpers.during(helpers::serveOneSolve))).isFalse();
        assertThat(helpers.serveOneSolve()).isFalse();
    }

    @Test
    void aSumIsRightAndHasTheSameBitsOnAnyThreads() {
        Work.PartialSum telescoping = (from, to) -> IntStream.range(from, to)
                .mapToDouble(i -> 1 / ((i + 1.0) * (i + 2)))
                .sum();
        assertThat(work.sum(LENGTH, telescoping))
                .isCloseTo(1 - 1.0 / (LENGTH + 1), within(1e-14))
                .isEqualTo(Work.SERIAL.sum(LENGTH, telescoping));
    }

    @Test
    void aFailureOrACancellationReachesTheCaller() {
        assertThatThrownBy(() -> work.forEach(100, i -> Objects.checkIndex(i, 99)))
                .isInstanceOf(IndexOutOfBoundsException.class);
        Work cancelled = new Work(helpers, () -> {
            throw new IllegalStateException("cancelled");
        });
        assertThatThrownBy(() -> cancelled.forEach(100, i -> {})).hasMessage("cancelled");
    }

    @Test
    void buffersAreDistinctWithinAStepAndServeTheNext() {
        double[] first;
        try (ReusedBuffers buffers = ReusedBuffers.ofThisThread()) {
            first = buffers.take(10);
            first[3] = 7;
            assertThat(buffers.take(10)).isNotSameAs(first);
        }
        try (ReusedBuffers buffers = ReusedBuffers.ofThisThread()) {
            assertThat(buffers.zeros(5)).isSameAs(first).startsWith(0, 0, 0, 0, 0);
        }
    }
}
