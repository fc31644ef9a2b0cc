package org.steklov.solver.linear;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.steklov.solver.host.Memory;

class AllowanceTest {
    @Test
    void whatAMethodGivesUpServesItsSuccessors() {
        Allowance allowance = new Allowance(Memory.of(100));
        assertThat(allowance.claim(80)).isTrue();
        assertThat(allowance.exchange(80, 50)).isTrue();
        assertThat(allowance.claim(50)).isTrue();
        assertThat(allowance.added()).isEqualTo(100);
        assertThat(allowance.claim(1)).isFalse();
    }

    @Test
    void aRefusedExchangeGivesNothingUp() {
        Allowance allowance = new Allowance(Memory.of(100));
        assertThat(allowance.claim(80)).isTrue();
        assertThat(allowance.exchange(80, 130)).isFalse();
        assertThat(allowance.refused()).isEqualTo(50);
        assertThat(allowance.claim(21)).isFalse();
    }
}
