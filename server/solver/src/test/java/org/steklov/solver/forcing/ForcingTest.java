package org.steklov.solver.forcing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.square;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.Cancellation;
import org.steklov.solver.Rig;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Stride;

class ForcingTest {
    private static final double[] STAGES = {0.25, 0.5, 0.55, 0.75, 1};

    private static Rig rig(String source) {
        return Rig.of(square(8) + "time.end=10; species.u.source=" + source, 1);
    }

    private static Forcing forcing(Rig rig) {
        DiscreteSystem system = rig.system();
        return new Forcing(
                system.model(),
                system.weak().coupling(),
                system.constraints().supports(),
                rig.problem().time().orElseThrow(),
                system.newVector(),
                Cancellation.NEVER);
    }

    @Test
    void eventsAreTheTimesAtWhichAConditionChanges() {
        Forcing forcing = forcing(rig("if(sin(t) > 0.5, 1, 0) + abs(t - 4)"));
        double time = 0;
        for (double event : new double[] {Math.PI / 6, 5 * Math.PI / 6, 4, 13 * Math.PI / 6, 17 * Math.PI / 6, 10}) {
            time = forcing.nextEvent(time, 10);
            assertThat(time).isCloseTo(event, within(1e-13));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "exp(-((t - 1.1)/1e-4)^2), 1, false",
        "exp(-((t - 1.1)/1e-4)^2 - ((x - 0.75)/0.01)^2), 1, false",
        "exp(-((t - 3.1)/1e-4)^2), 1, true",
        "sin(40*t), 1, false",
        "sin(40*t), 0.005, true"
    })
    void stagesSeeAStepUnlessSomethingLiesBetweenThem(String source, double length, boolean seen) {
        Rig rig = rig(source);
        assertThat(forcing(rig).isSeenBy(STAGES, 1, 1 + length, rig.system().newVector()))
                .isEqualTo(seen);
    }

    @ParameterizedTest
    @CsvSource({"0.2, 0.9, true", "0.2, 0.4, false", "0.6, 0.9, false"})
    void aRateLawsPeakIsPassedOverOnlyByAStepAcrossIt(double from, double to, boolean passed) {
        Rig rig = rig("1 + 50*exp(-((u - 0.5)/1e-3)^2)");
        RateLaws laws = new RateLaws(rig.system(), rig.safeguards(), 10);
        assertThat(laws.passedOver(Stride.between(1, 2), rig.uniform(from), rig.uniform(to), Window.Scrutiny.CLOSE))
                .isEqualTo(passed ? Optional.of("species.u.source") : Optional.empty());
    }
}
