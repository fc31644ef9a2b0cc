package org.steklov.solver.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.square;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.mesh.Element;
import org.steklov.solver.Rig;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Work;

/** The estimate for a field's interpolant, against the true error of that interpolant. */
class InterpolationErrorTest {
    private static double estimate(Rig rig, Vector values) {
        Element element = rig.domain().decomposition().space().element();
        Materials materials = new Materials(rig.system().model(), element, 0);
        return Math.sqrt(InterpolationError.of(
                        rig.system().constraints().terrain(), materials, values.fetch(), new double[] {1}, Work.SERIAL)
                .get(0)
                .withSpreading(rig.domain().decomposition().space()));
    }

    /** A solution errs somewhat more than its interpolant, and the estimate allows for that. */
    @Test
    void itIsALittleAboveWhatAParabolaMissesItsChordsBy() {
        Rig rig = Rig.of(square(32), 1);
        double exact = 1 / (32.0 * 32) / Math.sqrt(30);
        assertThat(estimate(rig, rig.interpolate((s, point) -> point[0] * point[0])))
                .isBetween(exact, 1.5 * exact);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void itFallsAtTheRateOfTheory(int order) {
        double[] estimates = IntStream.of(16, 32)
                .mapToObj(cells -> Rig.of(square(cells) + "mesh.order=" + order, 1))
                .mapToDouble(rig -> estimate(rig, rig.interpolate((s, point) -> Math.sin(3 * point[0] + 2 * point[1]))))
                .toArray();
        assertThat(Math.log(estimates[0] / estimates[1]) / Math.log(2)).isCloseTo(order + 1, within(0.15));
    }

    @ParameterizedTest
    @CsvSource({"'if(x < 0.5, 1, 10)', false", "1, true"})
    void aKinkIsAnErrorOnlyWithinOneMaterial(String diffusion, boolean error) {
        Rig rig = Rig.of(square(8) + "species.u.diffusion=" + diffusion, 1);
        assertThat(estimate(rig, rig.interpolate((s, point) -> Math.abs(point[0] - 0.5))) > 1e-12)
                .isEqualTo(error);
    }
}
