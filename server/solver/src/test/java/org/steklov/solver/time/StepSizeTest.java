package org.steklov.solver.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.solver.system.Stride;

class StepSizeTest {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    /** The error is that of a method whose longest good step is 1. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 30})
    void itComesToRestBelowTheLongestGoodStep(double first) {
        StepSize size = new StepSize(first);
        List<Double> lengths = new ArrayList<>();
        for (int attempt = 0; attempt < 12; attempt++) {
            double length = size.value();
            double error = Math.pow(length, 4);
            if (error <= 1) {
                size.accept(StepSize.Control.IMPLICIT, length, error, UNLIMITED);
            } else {
                size.reject(StepSize.Control.IMPLICIT, length, Verdict.inaccurate(error));
            }
            lengths.add(size.value());
        }
        assertThat(lengths.subList(6, 12)).containsOnly(size.value());
        assertThat(size.value()).isBetween(0.6, 1.0);
    }

    @Test
    void anErrorOfFirstOrderIsMetAtTheThirdAttempt() {
        StepSize size = new StepSize(1);
        for (int misses = 0; misses < 2; misses++) {
            size.reject(StepSize.Control.EXPLICIT, size.value(), Verdict.inaccurate(12 * size.value()));
        }
        assertThat(12 * size.value()).isBetween(0.7, 1.0);
    }

    @Test
    void theStepAfterARejectionDoesNotGrowButTheNextMay() {
        StepSize size = new StepSize(1);
        size.reject(StepSize.Control.IMPLICIT, 1, Verdict.DIVERGED);
        double cut = size.value();
        size.accept(StepSize.Control.IMPLICIT, cut, 1e-9, UNLIMITED);
        assertThat(size.value()).isEqualTo(cut).isLessThan(1);
        size.accept(StepSize.Control.IMPLICIT, cut, 1e-9, 3 * cut);
        assertThat(size.value()).isStrictlyBetween(2 * cut, 3 * cut);
    }

    @Test
    void aGoalIsReachedInEqualSteps() {
        assertThat(new StepSize(0.3).toward(1, 2)).isEqualTo(Stride.between(1, 1.25));
        assertThat(new StepSize(0.3).toward(1.9, 2)).isEqualTo(Stride.between(1.9, 2));
    }
}
