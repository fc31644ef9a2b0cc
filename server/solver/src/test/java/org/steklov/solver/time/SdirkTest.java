package org.steklov.solver.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One step, against exact solutions and Hairer and Wanner's stability function. */
class SdirkTest {
    @ParameterizedTest
    @ValueSource(doubles = {1, -0.5, -10, -1e6})
    void aLinearStepIsTheStabilityFunction(double z) {
        double expected =
                (1 - z / 4 - z * z / 8 + Math.pow(z, 3) / 96 + 7 * Math.pow(z, 4) / 768) / Math.pow(1 - z / 4, 5);
        assertThat(Parts.of("species.u.initial=-1; species.u.source=" + z + "*u")
                        .step(1))
                .isCloseTo(-expected, within(1e-12));
    }

    @Test
    void theLocalErrorIsOfOrderFiveAndItsEstimateOfFour() {
        double[] errors = new double[2];
        double[] estimates = new double[2];
        for (int i = 0; i < 2; i++) {
            double length = 0.04 / (1 << i);
            Parts parts = Parts.of("species.u.source=u^2*cos(t + 1); species.u.initial=1/(2 - sin(1))");
            errors[i] = parts.step(length) - 1 / (2 - Math.sin(length + 1));
            parts.sdirk().estimateError();
            estimates[i] = parts.sdirk().error().maxNorm();
        }
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isCloseTo(5, within(0.25));
        assertThat(Math.log(estimates[0] / estimates[1]) / Math.log(2)).isCloseTo(4, within(0.25));
    }
}
