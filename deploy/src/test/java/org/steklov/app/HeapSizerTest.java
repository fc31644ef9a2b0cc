package org.steklov.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steklov.app.HeapSizer.isWorthTrimming;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.steklov.app.HeapSizer.Reading;

class HeapSizerTest {
    private static Reading at(int seconds, long heapMegabytes, long estimatedMegabytes) {
        return new Reading(
                Duration.ofSeconds(seconds).toNanos(), 1_000_000 * heapMegabytes, 1_000_000 * estimatedMegabytes);
    }

    @Test
    void aSolveIsNotStoppedAgainForATrimThatFreedNothing() {
        Reading inVain = at(0, 900, 100);
        assertThat(isWorthTrimming(at(600, 900, 100), inVain)).isFalse();
        assertThat(isWorthTrimming(at(1, 1200, 100), inVain)).isTrue();
        assertThat(isWorthTrimming(at(1, 900, 0), inVain)).isTrue();
    }

    @Test
    void onlyASmallHeapWithWorkInItIsGrown() {
        long ample = 450_000_000;
        assertThat(at(0, 168, 50).isCramped(ample)).isTrue();
        assertThat(at(0, 168, 5).isCramped(ample)).isFalse();
        assertThat(at(0, 60, 0).isCramped(ample)).isFalse();
        assertThat(at(0, 500, 2000).isCramped(ample)).isFalse();
    }

    @Test
    void anIdleProcessTriesUntilItsHeapIsSmall() {
        Reading duringAnUpload = at(0, 900, 0);
        assertThat(isWorthTrimming(at(1, 900, 0), duringAnUpload)).isFalse();
        assertThat(isWorthTrimming(at(20, 900, 0), duringAnUpload)).isTrue();
        assertThat(isWorthTrimming(at(600, 130, 0), at(20, 130, 0))).isFalse();
    }
}
