package org.steklov.solver.safeguard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.square;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.solver.Rig;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

class SafeguardsTest {
    private static Rig rig(String source) {
        return Rig.of(
                square(2) + "species.u.initial=0.5; species.v={diffusion=1,initial=-1}; species.u.source=" + source, 2);
    }

    @Test
    void onlyASpeciesThatCannotGoNegativeIsHeldBack() {
        Rig rig = rig("-u^2");
        Safeguards safeguards = rig.safeguards();
        Vector after = rig.uniform(-3, -3);
        assertThat(safeguards.positivity().undershoot(after, rig.uniform(6, 1))).isEqualTo(0.5);
        assertThat(safeguards.restrain(0, rig.uniform(1, 1), after)).isTrue();
        assertThat(after.fetch().of(0).boxed()).allMatch(value -> value > 0 && value < 1);
        assertThat(after.fetch().of(1).boxed()).containsOnly(-3.0);
        assertThat(safeguards.restrain(0, rig.uniform(1, 1), rig.uniform(0.2, -3)))
                .isFalse();
    }

    @Test
    void noNodeCrossesAPole() {
        Rig rig = rig("1/(2 - u)");
        Vector after = rig.interpolate((s, point) -> 1.5 + 8 * point[0]);
        assertThat(rig.safeguards().restrain(0, rig.uniform(1, 0), after)).isTrue();
        assertThat(after.fetch().of(0).boxed()).contains(1.5).allMatch(value -> value > 1 && value < 2);
    }

    @Test
    void aNodeThatJumpsASwitchBothWaysIsStoppedOnIt() {
        Rig rig = rig("if(u < 1, 1, -1)");
        Safeguards safeguards = rig.safeguards();
        safeguards.begin();
        assertThat(safeguards.restrain(0, rig.uniform(0.5, 0), rig.uniform(1.7, 0)))
                .isFalse();
        Vector back = rig.uniform(0.4, 0);
        assertThat(safeguards.restrain(0, rig.uniform(1.7, 0), back)).isTrue();
        assertThat(back.fetch().of(0).boxed())
                .allMatch(value ->
                        Math.abs(value - 1) < 10 * safeguards.smoother().width());
    }

    @ParameterizedTest
    @CsvSource({"'if(u < 1, 3, -2)', 0.999, 3", "'if(u < 1, 3, -2)', 1.001, -2", "-sqrt(u), 1e-4, -1e-2"})
    void smoothingLeavesALawAsItIsAwayFromItsSwitch(String source, double level, double rate) {
        Rig rig = rig(source);
        assertThat(rig.safeguards().smoother().hasRamps()).isTrue();
        Vector residual = rig.system().newVector();
        rig.system().residual(State.steady(0, rig.uniform(level, 0)), residual);
        assertThat(residual.fetch().of(0).sum()).isCloseTo(-rate, withinPercentage(1e-6));
    }
}
