package org.steklov.solver.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class MemoryTest {
    @Test
    void claimsAddUpToTheCapacityAndNoFurther() {
        Memory memory = Memory.of(100);
        memory.require(Memory.Need.here(60), what -> {});
        assertThat(memory.tryAdd(41)).isFalse();
        assertThat(memory.tryAdd(40)).isTrue();
        assertThat(memory.tryAdd(1)).isFalse();
        memory.require(Memory.Need.here(10), what -> {});
        assertThat(memory.tryAdd(90)).isTrue();
        assertThatThrownBy(() -> memory.require(Memory.Need.here(101), what -> {}))
                .hasMessageContaining("over the limit");
    }
}
