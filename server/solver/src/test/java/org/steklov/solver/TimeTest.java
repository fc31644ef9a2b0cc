package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.u;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.Text;
import org.steklov.problem.Problem;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;

class TimeTest {
    private static final String BINDING = square(12) + """
            species.u.diffusion=0.1; species.u.source=-50*u*(1 - b) + 2*b; species.u.initial=2*x
            ; species.b.diffusion=0; species.b.source=50*u*(1 - b) - 2*b; time.end=1;""";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "time.scheme=euler; time.step=0.03",
                "time.scheme=crank-nicolson; time.step=0.01",
                "solver.preconditioner=sobolev",
                "time.then=steady"
            })
    void aClosedSystemKeepsItsTotal(String settings) {
        Summary summary = solve(BINDING + settings);
        assertThat(summary.species("u").integral() + summary.species("b").integral())
                .isCloseTo(1, within(1e-7));
    }

    @Test
    void theSteadyStateIsTheOneWithThatTotal() {
        assertThat(u(BINDING + "time.then=steady").max()).isCloseTo((Math.sqrt(404) - 2) / 100, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if(t > 0.52 and t < 0.52001, 1e5, 0)",
                "if(abs(t - 0.777) < 5e-7, 1e6, 0)",
                "1e4/sqrt(pi)*exp(-((t - 0.513)/1e-4)^2)"
            })
    void aShortPulseIsNotSteppedOver(String pulse) {
        String problem = square(2) + "time.end=1; species.u.initial=1; species.u.source=" + pulse;
        assertThat(u(problem).integral()).isCloseTo(2, within(1e-3));
    }

    @Test
    void aFixedStepWarnsOfAShorterPulse() {
        assertThat(solve(
                                square(2)
                                        + "time={end=1,scheme='euler',step=0.1}; species.u.source=if(t > 0.52 and t < 0.53, 1, 0)")
                        .warnings()
                        .toString())
                .contains("0.52");
    }

    @Test
    void boundaryValuesFollowTime() {
        Statistics u = u(
                square(8)
                        + "mesh.order=2; time.end=1; species.u.initial=x^2; species.u.exact=x^2*cos(t); species.u.dirichlet.all=x^2*cos(t); species.u.source=-x^2*sin(t) - 2*cos(t)");
        assertThat(u.l2Error().orElseThrow()).isLessThan(1e-4);
    }

    @Test
    void aTraceSpeciesIsFollowedInItsOwnUnits() {
        Summary summary = solve(square(2)
                + "time.end=1; species.u.initial=300; species.v.diffusion=1; species.v.source=1e-8*(1 + cos(1e10*v))");
        assertThat(summary.species("v").max()).isCloseTo(2e-10 * Math.atan(100), withinPercentage(0.01));
    }

    @Test
    void aPerturbationBelowTheToleranceStillGrows() {
        assertThat(u(square(2)
                                + "time={end=100,frames=1}; species.u.initial=1 + 1e-6; species.u.source=(u - 1)*(2 - u)")
                        .max())
                .isCloseTo(2, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "time.scheme=euler; time.step=0.01"})
    void aBlowUpNamesItsTimeAndKeepsTheFramesBefore(String settings) {
        List<Double> times = new ArrayList<>();
        Solver.Context recording = Problems.recording(frame -> times.add(frame.time()));
        try (Solver solver = new Solver()) {
            Problem problem = Problems.of(
                    square(2) + "time={end=1.2,frames=3}; species.u.initial=1; species.u.source=u^2;" + settings);
            assertThatThrownBy(() -> solver.solve(problem, recording)).hasMessageMatching(".*t = (1\\b|0\\.9).*");
        }
        assertThat(times).map(time -> Text.number(time)).containsExactly("0", "0.4", "0.8");
    }
}
