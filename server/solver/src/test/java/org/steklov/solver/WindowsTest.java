package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.line;
import static org.steklov.solver.Problems.quietly;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.warnings;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rate laws that act in a narrow range of a species, which a long step could pass through unseen. */
class WindowsTest {
    private static final String RAMP = square(2) + "species.T={diffusion=1,initial=300,source=1};";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "if(T > 330 and T < 331, 1, 0) | 1",
                "if(T > 330 and T < 330.01, 1, 0) | 0.01",
                "if(T > 333, 1, 0) | 167",
                "max(0, 1 - 2*abs(T - 412)) | 0.5",
                "exp(-((T - 412)/0.1)^2)/sqrt(pi) | 0.1",
                "tanh(50*(T - 412)) - tanh(50*(T - 413)) | 2"
            })
    void aRampCollectsWhatLiesOnItsWay(String source, double total) {
        assertThat(quietly(RAMP + "time.end=200; species.u.source=" + source).max())
                .isCloseTo(total, withinPercentage(0.1));
    }

    @Test
    void aThresholdEarlyInAStepIsSeen() {
        assertThat(quietly(
                                square(2)
                                        + "species.c={diffusion=1,initial=1,source='-c'}; species.u.source=if(c > 0.5, 1, 0); time.end=24")
                        .max())
                .isCloseTo(Math.log(2), withinPercentage(0.05));
    }

    @Test
    void aLatentHeatHoldsTheTemperatureBack() {
        assertThat(quietly(
                                square(2)
                                        + "species.u.initial=253; species.u.source=1/if(u > 273 and u < 274, 80, 1); time.end=200")
                        .max())
                .isCloseTo(374, withinPercentage(0.02));
    }

    @Test
    void eachNodePassesInItsOwnTime() {
        var u = quietly(
                line(10)
                        + "species.T={diffusion=0,initial='300 + 50*x',source=1}; species.u.diffusion=0; species.u.source=exp(-((T - 412)/0.1)^2)/sqrt(pi); time.end=200");
        assertThat(u.min()).isCloseTo(0.1, withinPercentage(0.1));
        assertThat(u.max()).isCloseTo(0.1, withinPercentage(0.1));
    }

    @Test
    void aFixedStepWarnsOfAWindowThatItPassesOver() {
        String window = RAMP + "species.u.source=exp(-((T - 312.5)/0.1)^2); time={end=20,scheme='euler'};";
        assertThat(warnings(window + "time.step=1")).contains("passes over", "species.u.source");
        assertThat(warnings(window + "time.step=0.05")).isEmpty();
    }
}
