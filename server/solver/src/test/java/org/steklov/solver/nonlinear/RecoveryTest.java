package org.steklov.solver.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Rig.array;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.solver.Rig;
import org.steklov.solver.system.Accuracy;
import org.steklov.solver.vector.Vector;

/** The means beyond plain Newton steps, on uniform states. */
class RecoveryTest {
    private static Rig rig(String overrides) {
        return Rig.of(square(2) + "solver.preconditioner=direct;" + overrides, 2);
    }

    /** Newton's method cycles between 0 and 1 on this cubic, and a line search stops in the valley at 0.816. */
    @Test
    void pseudoTimeClimbsOutOfAValleyOfTheResidual() {
        Rig rig = rig("species.u.source=-(u^3 - 2*u + 2); species.u.initial=0.8");
        Vector values = rig.system().initialValues();
        assertThat(new PseudoTime(new Equations(rig.system()), rig.solver(), rig.safeguards(), 200).advance(values))
                .isTrue();
        assertThat(array(values)).containsExactly(array(rig.uniform(-1.76929)), within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"-u^3, true", "1e-40 - u^3, false"})
    void aSlowStepJumpsToZeroOnlyIfThatIsARoot(String source, boolean jumps) {
        Rig rig = rig("species.u.source=" + source);
        Accuracy accuracy = new Accuracy(rig.system(), 1e-8, rig.uniform(1));
        Faltering faltering =
                new Faltering(new Equations(rig.system()), new Residuals(rig.system(), 1e-8, 1, 1), accuracy, false);
        Vector values = rig.uniform(1e-7);
        assertThat(faltering.jumpsToZero(new LineSearch.Move(1, 0.1), values, values.zeros()))
                .isFalse();
        assertThat(faltering.jumpsToZero(new LineSearch.Move(1, 0.9), values, values.zeros()))
                .isEqualTo(jumps);
        assertThat(values.maxNorm()).isEqualTo(jumps ? 0 : 1e-7);
    }

    @Test
    void aKeptJacobianIsStaleForAnotherStepOrOnceItHasCostEnough() {
        Rig rig = rig("species.u.source=-u^2; time.end=1");
        Equations equations = new Equations(rig.system());
        KeptJacobian jacobian = new KeptJacobian(equations, rig.solver());
        equations.set(0, 10, rig.uniform(1), null);
        jacobian.renew(rig.uniform(1), rig.system().newVector());
        IntStream.range(0, 100).forEach(stage -> jacobian.served(3));
        assertThat(jacobian.isStale()).isFalse();
        equations.set(0, 11, rig.uniform(1), null);
        assertThat(jacobian.isStale()).isTrue();
        equations.set(0, 10, rig.uniform(1), null);
        IntStream.range(0, 100).forEach(stage -> jacobian.served(4));
        assertThat(jacobian.isStale()).isTrue();
    }
}
