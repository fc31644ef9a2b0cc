package org.steklov.solver.vector;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** What the rest of the solver may rely on. */
class LayoutTest {
    private final Layout layout = new Layout(5, 3);

    @Test
    void eachUnknownIsOneSpeciesAtOneNodeInTheOrderOfTheNodes() {
        for (int unknown = 0; unknown < layout.size(); unknown++) {
            int node = layout.nodeOf(unknown);
            assertThat(layout.unknown(node, layout.speciesOf(unknown))).isEqualTo(unknown);
            assertThat(unknown).isBetween(layout.start(node), layout.start(node + 1) - 1);
        }
        assertThat(layout.unknownsOf(1).map(layout::speciesOf))
                .hasSize(layout.countOf(1))
                .containsOnly(1);
    }

    @Test
    void itsTwoPartsNumberTheirUnknownsAsItDoes() {
        assertThat(layout.before(2).unknown(1, 2)).isEqualTo(layout.unknown(1, 2));
        assertThat(layout.before(2).size() + layout.from(2).unknown(1, 2)).isEqualTo(layout.unknown(3, 2));
    }
}
