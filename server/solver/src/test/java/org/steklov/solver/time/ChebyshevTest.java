package org.steklov.solver.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.kernels.RowKernels;

/** The stages and their filter on {@code u' = z u}, in steps of length 1. */
class ChebyshevTest {
    private static double amplification(Chebyshev method, double z) {
        double older = 1;
        double last = 1 + method.time(1) * z;
        for (int j = 2; j <= method.stages(); j++) {
            RowKernels.Stage stage = method.stage(j, 1);
            double next = 1
                    + stage.ofLast() * (last - 1)
                    + stage.ofOlder() * (older - 1)
                    + stage.ofRate() * z * last
                    + stage.ofStartRate() * z;
            older = last;
            last = next;
        }
        return last;
    }

    /** The states are the start and then the earlier ones. */
    private static double filtered(Filter filter, double result, double[] states) {
        double corrected = result;
        for (int k = 0; k < states.length; k++) {
            corrected += (filter.third()[k] + filter.fourth()[k]) * ((k == 0 ? result : states[k]) - states[0]);
        }
        return corrected;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 30, 1000, 6e5})
    void theFewestStagesThatReachAreStable(double stiffness) {
        Chebyshev method = Chebyshev.reaching(stiffness, 1);
        assertThat(method.stages()).isLessThanOrEqualTo((int) Math.max(4, 2 + Math.sqrt(stiffness / 0.635)));
        for (int k = 1; k <= 1000; k++) {
            assertThat(amplification(method, -stiffness * k / 1000)).isBetween(0.0, 1.0);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 9, 100})
    void theErrorIsAsItsCoefficientsSay(int stages) {
        Chebyshev method = new Chebyshev(stages);
        double z = -0.02;
        double lack = method.thirdOrderError() * Math.pow(z, 3) + method.fourthOrderError() * Math.pow(z, 4);
        assertThat(Math.exp(z) - amplification(method, z)).isCloseTo(lack, withinPercentage(0.01));
    }

    @Test
    void theFilterMakesUnevenStepsOfOrderFour() {
        Chebyshev method = new Chebyshev(7);
        double[] ages = {0.7, 1.9, 2.4, 3.5};
        Filter filter = Filter.of(method, 1, ages).orElseThrow();
        double[] errors = DoubleStream.of(0.02, 0.01)
                .map(z -> {
                    double[] states = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(ages))
                            .map(age -> Math.exp(-z * age))
                            .toArray();
                    return filtered(filter, amplification(method, z), states) - Math.exp(z);
                })
                .toArray();
        assertThat(errors[0] / errors[1]).isCloseTo(32, within(2.0));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 30})
    void filteredStepsDampEveryModeWithinReach(int stages) {
        Chebyshev method = new Chebyshev(stages);
        Filter filter = Filter.of(method, 1, new double[] {1, 2, 3, 4}).orElseThrow();
        for (double z = -0.2; z > -method.reach(); z -= 0.1) {
            double factor = amplification(method, z);
            double[] states = {1, -1, 0.5, 0, 1};
            for (int step = 0; step < 200; step++) {
                double next = filtered(filter, factor * states[0], states);
                System.arraycopy(states, 0, states, 1, states.length - 1);
                states[0] = next;
            }
            assertThat(states[0]).as("z = %s", z).isCloseTo(0, within(1e-3));
        }
    }
}
