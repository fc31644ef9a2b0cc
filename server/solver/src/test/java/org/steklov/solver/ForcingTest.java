package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.line;
import static org.steklov.solver.Problems.quietly;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.u;
import static org.steklov.solver.Problems.warnings;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;

/** The adaptive scheme sees whatever happens between its stages. */
class ForcingTest {
    private static final String VESSEL = square(2) + "time.end=40;";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "sin(pi*t/2)^400 | 1.5947721",
                "if(cos(pi*t) < -cos(pi*1e-5), 1e4, 0) | 4",
                "if(t > 31, 1e3*exp(1e3*(31 - t)), 0) | 1",
                "3*(t > 31)*exp(1e3*(31 - t))*1e3 | 3",
                "1e6*exp(-1e6*t) | 1",
                "0.1 + 100*exp(-((t - 17.3)/1e-3)^2) | 4.1772454",
                "1e4*exp(-((t - 17.3)/1e-4)^2) | 1.7724539",
                "1e-3/pi/(1e-6 + (t - 20.1)^2) | 0.9999682",
                "0.5/sqrt(t) | 6.3245553",
                "sin(t)/t | 1.5869851",
                "exp(500*(t - 21))/(1 + exp(500*(t - 21))) | 19"
            })
    void everyDoseArrives(String source, double total) {
        assertThat(quietly(VESSEL + "species.u.source=" + source).integral()).isCloseTo(total, withinPercentage(0.1));
    }

    @Test
    void aPulseInABoundaryValueIsFollowed() {
        // A point at the wall sums its value.
        Summary summary = solve(
                VESSEL
                        + "species.u.dirichlet.all=exp(-((t - 23.4)/0.01)^2); species.v={diffusion=0,source='u'}; output.probes=[[0,0]]");
        assertThat(summary.species("v").probes().get(0)).isCloseTo(0.01 * Math.sqrt(Math.PI), withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"exp(-((x - 500*(t - 23.4))/0.1)^2)/sqrt(pi)*5e3", "if(abs(x - 500*(t - 23.4)) < 0.1, 2500, 0)"})
    void aSourceThatCrossesTheMeshBetweenTwoStepsIsSeen(String source) {
        Statistics u = u(line(20) + "time.end=40; species.u.initial=1; species.u.source=" + source);
        assertThat(u.max()).isCloseTo(2, withinPercentage(0.5));
    }

    @Test
    void aPulseInARateIsFollowed() {
        assertThat(quietly(VESSEL + "species.u.initial=1; species.u.source=-u^2*1e3*exp(-((t - 9.1)/1e-3)^2)")
                        .max())
                .isCloseTo(1 / (1 + Math.sqrt(Math.PI)), withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "if(t > 0.495 and t < 0.505, 1, 0) | true",
                "exp(-t/0.001) | true",
                "if(t > 0.5 and t <= 0.6, 1, 0) | false",
                "if(t > 0.53, 1, 0) | false",
                "sin(3*t)^2 | false"
            })
    void aFixedStepWarnsOfWhatItCannotSeeAndOfNothingElse(String source, boolean missed) {
        assertThat(warnings(square(2) + "time={end=2,scheme='euler',step=0.1}; species.u.source=" + source)
                        .contains("pulse"))
                .isEqualTo(missed);
    }

    @Test
    void aDawningPulseDoesNotLoosenTheControlOfOtherSpecies() {
        assertThat(quietly(
                                VESSEL
                                        + "species.u.initial=1; species.u.source=u; species.w={diffusion=1,source='exp(1.5*(t - 60))'}; time={end=60,frames=1}")
                        .max())
                .isCloseTo(Math.exp(60), withinPercentage(0.1));
    }

    @Test
    void aBurstLongBeforeTheFirstFrameIsFollowed() {
        // a - b = kt exp(-kt), whose fourth power has the integral 4! / 4^5 / k.
        assertThat(quietly(
                                VESSEL
                                        + "species.a={diffusion=1,source='1e6*(1 - a)'}; species.b={diffusion=1,source='1e6*(a - b)'}; species.u.source=1e6*(a - b)^4; time.end=100")
                        .max())
                .isCloseTo(24.0 / 1024, withinPercentage(0.05));
    }
}
