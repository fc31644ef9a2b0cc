package org.steklov.solver.placement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Rig.gap;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.solver.Rig;
import org.steklov.solver.step.Nothing;
import org.steklov.solver.step.RowSizes;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Work;

class DomainTest {
    private static final String REACTING = square(8) + """
            species.u.source=1 - u*v; species.u.dirichlet.left=1; species.u.initial=1
            ; species.v.diffusion=0.1; species.v.source=u - v^2; species.v.initial=x;""";

    @ParameterizedTest
    @ValueSource(ints = {2, 7, 128})
    void theSumOverSubdomainsIsTheWholeMeshsOwn(int subdomains) {
        assertThat(gap(residualOnMesh(subdomains), residualOnMesh(1))).isLessThan(1e-14);
    }

    @Test
    void eachSubdomainsAnswerIsItsOwnToKeep() {
        Rig rig = Rig.of(REACTING, 4);
        rig.linearize();
        double[] sizes = rig.domain().subdomains().here().collect(new RowSizes(), p -> Nothing.NOTHING).stream()
                .flatMapToDouble(answer -> Arrays.stream(answer.values()))
                .toArray();
        assertThat(Arrays.stream(sizes).sum())
                .isCloseTo(Rig.column(rig.system().rowSizes()).elementSum(), within(1e-10));
    }

    private static SimpleMatrix residualOnMesh(int subdomains) {
        Rig rig = Rig.of(REACTING + "time.end=1; mesh.order=2", subdomains);
        Vector values = rig.interpolate((s, point) -> Math.sin(3 * point[0] + s) * point[1]);
        Vector rates = rig.interpolate((s, point) -> point[s]);
        Vector residual = rig.system().newVector();
        rig.system().residual(new State(0, values, rates, 1), residual);
        return new SimpleMatrix(
                rig.domain().unknowns().onMesh(residual.fetch(), Work.SERIAL).toArray(double[][]::new));
    }
}
