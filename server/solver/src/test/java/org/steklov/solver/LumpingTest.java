package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.failure;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.u;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.result.Statistics;

class LumpingTest {
    private static final String SHOCK =
            "mesh.rectangle.cells=[16,2]; species.u.diffusion=1e-3; species.u.initial=20; species.u.dirichlet.left=90; time.end=0.2;";

    @ParameterizedTest
    @ValueSource(strings = {"", "solver.mass=lumped; time.scheme=euler; time.step=0.05"})
    void aSuddenlyHeatedFaceCoolsNothing(String settings) {
        assertThat(u(SHOCK + settings).min()).isCloseTo(20, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"solver.mass=consistent", "time.scheme=euler; time.step=0.05"})
    void aConsistentMassUndershootsThere(String settings) {
        assertThat(u(SHOCK + settings).min()).isLessThan(19.9);
    }

    @Test
    void eachNodeOfAnImmobileSpeciesReactsOnItsOwn() {
        Statistics u = u(
                square(4)
                        + "species.u.diffusion=0; species.u.initial=1 + 8*x; species.u.source=-u^2; time.end=1; output.probes=[[0,0.5],[0.25,0.5]]");
        assertThat(u.probes().get(0)).isCloseTo(0.5, within(1e-4));
        assertThat(u.probes().get(1)).isCloseTo(0.75, within(1e-4));
    }

    @Test
    void aSourceBetweenTheNodesIsStillIntegrated() {
        assertThat(u(square(4) + "species.u.source=if(x > 0.25 and x < 0.5, 4, 0); time.end=1")
                        .integral())
                .isCloseTo(1, within(1e-6));
    }

    @Test
    void orderTwoCannotBeLumped() {
        assertThat(failure(SHOCK + "solver.mass=lumped; mesh.order=2"))
                .hasMessageContaining("lumped is for mesh.order = 1");
    }
}
