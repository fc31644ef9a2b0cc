package org.steklov.solver.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.square;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.result.Observer;
import org.steklov.result.Statistics;
import org.steklov.solver.Rig;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Work;

/** The statistics of a field that the elements hold, against exact integrals. */
class ReporterTest {
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-200, 1e200})
    void theStatisticsOfAQuadraticAreExactAtAnySize(double size) {
        Rig rig = Rig.of(square(3) + "mesh.order=2; species.v={diffusion=1,exact='x*y + x'}", 4);
        Probes probes =
                Probes.at(List.of(List.of(0.3, 0.7)), rig.system().constraints().terrain(), Work.SERIAL);
        Vector values = rig.interpolate((s, p) -> s == 0 ? size * (p[0] * p[0] - 2) : p[0] * p[1]);
        List<Statistics> both = new Reporter(
                        rig.system(), new Readouts(probes, Optional.empty(), Optional.empty()), Observer.NONE)
                .figures(new Snapshot(State.steady(0, values)))
                .species();
        Statistics u = both.get(0);
        assertThat(DoubleStream.of(
                                u.min(),
                                u.max(),
                                u.integral(),
                                u.l2Norm(),
                                u.probes().get(0))
                        .map(value -> value / size)
                        .toArray())
                .containsExactly(
                        new double[] {-2, -1, -5.0 / 3, Math.sqrt(1.0 / 5 - 4.0 / 3 + 4), 0.09 - 2}, within(1e-13));
        assertThat(both.get(1).l2Error().orElseThrow()).isCloseTo(Math.sqrt(1.0 / 3), within(1e-13));
        assertThat(both.get(1).h1Error().orElseThrow()).isCloseTo(1, within(1e-13));
    }
}
