package org.steklov.solver.time;

import static org.assertj.core.api.Assertions.assertThat;

import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.solver.Problems;
import org.steklov.solver.Rig;
import org.steklov.solver.host.Checkpoint;
import org.steklov.solver.vector.Vector;

/** Against the same steps by dense algebra. */
class ThetaSchemeTest {
    private static final String HEAT =
            Problems.square(4) + "species.u.initial=cos(5*x*y); solver.mass=lumped; solver.tolerance=1e-13;";

    @ParameterizedTest
    @CsvSource({"euler, 1", "crank-nicolson, 0.5"})
    void eachStepWeighsTheOperatorAtItsTwoEnds(String scheme, double theta) {
        Rig steady = Rig.of(HEAT, 2);
        SimpleMatrix expected = Rig.column(steady.linearize().values());
        SimpleMatrix stiffness = steady.jacobian().scale(0.1);
        SimpleMatrix mass = SimpleMatrix.diag(Rig.array(steady.system().volumes()));
        for (int step = 0; step < 3; step++) {
            expected = mass.plus(theta, stiffness)
                    .solve(mass.plus(theta - 1, stiffness).mult(expected));
        }
        Rig rig = Rig.of(HEAT + "time={end=0.3,step=0.1,scheme='" + scheme + "'}", 2);
        Evolution evolution = new Evolution(
                rig.system(),
                rig.implicit(),
                Rig.ampleRoom(),
                rig.problem().solver(),
                rig.problem().time().orElseThrow());
        Vector values = evolution
                .run((index, state) -> {}, Checkpoint.Store.NONE)
                .last()
                .values();
        assertThat(Rig.gap(Rig.column(values), expected)).isLessThan(1e-11);
    }
}
