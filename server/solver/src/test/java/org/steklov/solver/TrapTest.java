package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.square;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.result.Statistics;

/** A drift or a flow that keeps a species from its only Dirichlet part. */
class TrapTest {
    private static final String SQUARE = square(64) + "solver.subdomains=16;";

    /** Two wells of this depth. The solution is exp(-depth sin^2(pi x)), which is 1 in the far one too. */
    private static String wells(int depth) {
        return SQUARE + "species.u={diffusion=1,dirichlet={left=1},drift=['-" + depth + "*pi*sin(2*pi*x)',0]};"
                + "output.probes=[[1,0.5]];";
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "solver.tolerance=1e-5", "species.u.source=-1e-15*u^2"})
    void aWellBehindAHighBarrierFills(String overrides) {
        assertThat(Problems.quietly(wells(22) + overrides).probes().get(0)).isCloseTo(1, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"velocity=[16,0]", "source=-16*dx(u)"})
    void aValueAtTheOutletReachesUpstream(String flow) {
        Statistics u = Problems.quietly(SQUARE
                + "solver.preconditioner=multigrid;species.u={diffusion=1,dirichlet={right=1}};species.u." + flow);
        assertThat(u.min()).isCloseTo(1, within(1e-5));
        assertThat(u.max()).isCloseTo(1, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "species.u.source=-1e-15*u^2", "time={end=0.01,then='steady'}"})
    void aBarrierBeyondDoublePrecisionIsWarnedOf(String overrides) {
        assertThat(Problems.warnings(wells(60) + overrides))
                .contains("rounding may have spoilt the level of 'u' where a drift or a flow");
    }

    @Test
    void aMethodThatCannotFillTheWellFails() {
        String problem =
                wells(25) + "species.u.source=-1e-15*u^2;solver.preconditioner=sobolev;solver.max_iterations=40";
        assertThat(Problems.failure(problem)).hasMessageContaining("did not converge");
    }

    /** As fast a flow, but from the Dirichlet part. */
    @Test
    void aValueAtTheInletIsNoTrap() {
        Statistics u = Problems.quietly(SQUARE + "species.u={diffusion=1,velocity=[60,0],dirichlet={left=1}}");
        assertThat(u.min()).isCloseTo(1, within(1e-6));
    }
}
