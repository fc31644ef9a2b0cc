package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.failure;
import static org.steklov.solver.Problems.line;
import static org.steklov.solver.Problems.quietly;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.u;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.SteklovException;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;

/** Conditions on a species. */
class SwitchesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "time.end=9",
                "time={end=9,scheme='euler',step=0.3}",
                "time={end=9,scheme='crank-nicolson',step=0.1}"
            })
    void aThermostatHoldsItsSetPointAndSaysHow(String settings) {
        Summary summary =
                solve(square(2) + "species.u.initial=280; species.u.source=if(u < 293, 30, 0) + 280 - u;" + settings);
        assertThat(summary.species("u").max()).isCloseTo(293, within(0.01));
        assertThat(summary.warnings().toString()).contains("switch", "species.u.source");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "species.u.dirichlet.left=1",
                "species.u.dirichlet.left=1; mesh.order=2",
                "species.u.flux.left=5; time.end=3"
            })
    void uptakeAtAFixedRateStopsWhereNothingIsLeft(String settings) {
        // u = max(0, 1 - 2.5 x)^2.
        Statistics u = u(line(50) + "species.u.source=-12.5*(u > 0); output.probes=[[0.2,0]];" + settings);
        assertThat(u.probes().get(0)).isCloseTo(0.25, within(1e-3));
        assertThat(u.min()).isGreaterThan(-1e-4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "1 + if(u > 0.5, 2, 0) | 5",
                "1 + if(u > 1, u - 1, 0) | 2.7182818",
                "1 + if(u > 0.5 and not u > 1.5, 1, 0) | 2.5",
                "1 + if(u > 1, sqrt(u - 1)^2, 0) | 2.7182818"
            })
    void passingThroughASwitchNeedsNoWarning(String source, double end) {
        assertThat(quietly(square(2) + "time.end=2; species.u.source=" + source).max())
                .isCloseTo(end, withinPercentage(0.1));
    }

    @Test
    void aSignWrittenAsAQuotientIsASwitchToo() {
        assertThat(u(square(2) + "species.u.source=0.5 - 2*(u - 1)/abs(u - 1); time.end=3")
                        .max())
                .isCloseTo(1, within(1e-4));
    }

    @Test
    void aSwitchInAFluxNamesItsKey() {
        Summary summary = solve(line(20) + "species.u.flux.left=if(u < 1, 5, 0); species.u.dirichlet.right=0");
        assertThat(summary.species("u").max()).isCloseTo(1, within(1e-5));
        assertThat(summary.warnings().toString()).contains("switch in species.u.flux.left");
    }

    @Test
    void aSwitchInADiffusionIsSolvedAndWarnedOf() {
        // The integral of the diffusion over u is linear in x.
        Summary summary = solve(
                line(100)
                        + "species.u.diffusion=if(u > 0.5, 10, 1); species.u.dirichlet={left=1,right=0}; output.probes=[[0.5,0]]");
        assertThat(summary.species("u").probes().get(0)).isCloseTo(0.725, within(2e-3));
        assertThat(summary.warnings().toString()).contains("switch in species.u.diffusion");
    }

    @Test
    void aSwitchThatLeavesNoSteadyStateIsRefusedByItsKey() {
        SteklovException failure = failure(square(2) + "species.u.source=1 + if(u > 1, 1, 0)");
        assertThat(failure.key()).isEqualTo("species.u.source");
        assertThat(failure).hasMessageContaining("switch");
    }
}
