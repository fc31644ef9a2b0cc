package org.steklov.solver.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.square;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.solver.Rig;
import org.steklov.solver.vector.Vector;

class StageCriterionTest {
    private final Rig rig = Rig.of(square(4) + "time.end=1; species.v.diffusion=1", 2);
    private final Vector values = rig.uniform(1, 1e-9);
    private final StageCriterion criterion = new StageCriterion(rig.system(), 1e-8, Yardstick.OWN_SIZE);

    @BeforeEach
    void begin() {
        rig.linearize();
        criterion.begin(values, rig.uniform(1, 1e-9));
    }

    @Test
    void theErrorThatIsLeftIsTheRestOfAGeometricSeries() {
        assertThat(criterion.holdsAfter(rig.uniform(0, 0.9e-12), values, rig.uniform(1e-3, 1e-12), 1))
                .isTrue();
        assertThat(criterion.holdsAfter(rig.uniform(0, 1.1e-12), values, rig.uniform(1e-6, 1e-15), 1))
                .isFalse();
        assertThat(criterion.contraction()).isCloseTo(1e-3, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"1, false", "1e9, true"})
    void aRowThatHasNotFallenLagsUnlessItsMassMakesThatHarmless(double shift, boolean holds) {
        Vector residual = rig.interpolate((s, point) -> s == 1 && point[0] + point[1] == 0 ? 1e-9 : 0);
        assertThat(criterion.holdsAfter(rig.uniform(0, 0), values, residual, shift))
                .isEqualTo(holds);
    }
}
