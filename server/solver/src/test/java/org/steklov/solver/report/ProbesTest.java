package org.steklov.solver.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.cube;
import static org.steklov.solver.Problems.failure;
import static org.steklov.solver.Problems.u;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.result.Statistics;

class ProbesTest {
    private static final String DISC = "mesh={disc={radius=2,rings=12}}; species.u.dirichlet.rim=x + 2*y;";

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aProbeOnACurvedEdgeIsTakenAtTheNearestPointOfTheMesh(int order) {
        Statistics u = u(DISC + "output.probes=[[1.2,1.6],[-1.92,0.56]]; mesh.order=" + order);
        assertThat(u.probes().get(0)).isCloseTo(4.4, within(5e-3));
        assertThat(u.probes().get(1)).isCloseTo(-0.8, within(5e-3));
    }

    @Test
    void aProbeJustOutsideAFaceIsProjectedOntoIt() {
        Statistics u = u(cube(4) + "species.u.dirichlet.all=x + 2*y + 4*z; output.probes=[[0.3,0.6,1.01]]");
        assertThat(u.probes().get(0)).isCloseTo(5.5, within(1e-6));
    }

    @Test
    void aProbeFurtherOutThanAnEdgeCouldBulgeIsRefused() {
        assertThat(failure(DISC + "output.probes=[[1.26,1.68]]")).hasMessageContaining("is outside the mesh");
    }
}
