package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.failure;
import static org.steklov.solver.Problems.line;
import static org.steklov.solver.Problems.quietly;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.u;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.SteklovException;
import org.steklov.result.Statistics;

/** Ordinary rate laws, from an empty start and with no first guess. */
class RateLawsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "1 - 2*sqrt(u) | 0.25",
                "1 - 8*u^1.5 | 0.25",
                "1 - 2/(1 + (0.3/u)^3) | 0.3",
                "1 - 2*(u/0.3)^2.5/(1 + (u/0.3)^2.5) | 0.3",
                "2*(0.3/u)^2/(1 + (0.3/u)^2) - 1 | 0.3",
                "1 - 2*u^6/(1e-18 + u^6) | 1e-3",
                "1 - 2/(1 + exp(-5000*(u - 0.3))) | 0.3",
                "2*exp(5000*(0.3 - u))/(1 + exp(5000*(0.3 - u))) - 1 | 0.3",
                "1 - exp(10 - 3/u) | 0.3",
                "exp(1) - u*log(u) | 2.7182818",
                "1 - 2*u*u/(u + abs(u)) | 1"
            })
    void aFedSpeciesFindsItsBalance(String source, double balance) {
        for (String way : List.of("", "time.end=100", "time={end=200,scheme='euler',step=2}")) {
            assertThat(quietly(square(2) + "species.u.source=" + source + ";" + way)
                            .max())
                    .as(way)
                    .isCloseTo(balance, withinPercentage(0.01));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "mesh.order=2", "time.end=2", "time={end=2,scheme='euler',step=0.05}"})
    void aDeadCoreHasItsEdgeInTheRightPlace(String settings) {
        // u = max(0, 1 - 2x)^3.
        Statistics u = quietly(line(100)
                + "species.u.source=-24*u^(1/3); species.u.dirichlet.left=1; output.probes=[[0.25,0],[0.6,0]];"
                + settings);
        assertThat(u.probes().get(0)).isCloseTo(0.125, within(2e-4));
        assertThat(u.probes().get(1)).isCloseTo(0, within(1e-6));
        assertThat(u.min()).isGreaterThan(-1e-5);
    }

    @Test
    void aFractionalOrderRunsOutInFiniteTimeAndStaysOut() {
        assertThat(quietly(square(2) + "species.u.source=-sqrt(u); species.u.initial=1; time.end=1")
                        .max())
                .isCloseTo(0.25, within(1e-4));
        assertThat(quietly(square(2) + "species.u.source=-sqrt(u); species.u.initial=1; time.end=5")
                        .max())
                .isCloseTo(0, within(1e-8));
    }

    @Test
    void diffusionThatVanishesNeedsNoGuess() {
        Statistics u = u(
                line(100) + "species.u.diffusion=u^2; species.u.dirichlet={left=2,right=0}; output.probes=[[0.875,0]]");
        assertThat(u.probes().get(0)).isCloseTo(1, within(1e-3));
    }

    @Test
    void aDropSpreadsAsBarenblattFound() {
        Statistics u = quietly(
                line(100) + "species.u.diffusion=u; species.u.initial=max(0, 1 - 25*x^2); time.end=" + 7.0 / 150);
        assertThat(u.max()).isCloseTo(0.5, withinPercentage(0.5));
        assertThat(u.min()).isGreaterThan(-1e-9);
    }

    @Test
    void aRootThatTrulyLeavesItsDomainNamesItsKeyAndTime() {
        SteklovException failure =
                failure(square(2) + "species.u.source=-1 - sqrt(u); species.u.initial=1; time.end=3");
        assertThat(failure.key()).isEqualTo("species.u.source");
        assertThat(failure).hasMessageContaining("t = 0.6");
    }

    @Test
    void onlyABlowUpIsCalledOne() {
        assertThat(failure(square(2) + "species.u.source=exp(u); time.end=3"))
                .hasMessageContaining("blows up")
                .hasMessageMatching(".*t = (1|0\\.999).* of 3.*");
        assertThat(failure(square(2) + "species.u.source=1/(1 - u); time.end=3"))
                .hasMessageNotContaining("blows up")
                .hasMessageMatching(".*t = 0\\.(5|4999).* of 3.*");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "exp(v)/(exp(v) + exp(310)) | 320 | 0.9999546",
                "exp(800*v)/(exp(800*v) + exp(400)) | 1 | 1",
                "0.1*(v + 40)/(1 - exp(-(v + 40)/10)) | -40 | 1",
                "v*(3 - exp(-v))/(1 - exp(-v)) | 1e-18 | 2",
                "(1 - exp(-(v + w)))/(v + w) | 0 | 1",
                "v/(v + w) | 0 | 0"
            })
    void aFormulaHasItsLimitWhereItHasNoValue(String source, String level, double limit) {
        assertThat(quietly(square(2) + "species.v={diffusion=0,initial=" + level
                                + "}; species.w.diffusion=0; time.end=1; species.u.source=" + source)
                        .max())
                .isCloseTo(limit, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 37, 310, 5000})
    void aProductOfASmallOffsetIsNotFollowedIntoItsRounding(int level) {
        // The integral of (t - 1 + exp(-t))^2 up to 1.
        assertThat(quietly(square(2)
                                + "species.T={diffusion=1,initial=%d,source='1 - exp(-t)'}; species.u.source=(T - %<d)^2; time.end=1"
                                        .formatted(level))
                        .max())
                .isCloseTo(0.029907, withinPercentage(0.05));
    }

    @Test
    void aRootInADivisorIsNoJump() {
        assertThat(quietly(square(2) + "species.u.initial=2; species.u.source=(1 - u)/sqrt(abs(1 - u)); time.end=3")
                        .max())
                .isCloseTo(1, within(1e-5));
    }
}
