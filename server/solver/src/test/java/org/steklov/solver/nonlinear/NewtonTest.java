package org.steklov.solver.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Rig.array;

import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.steklov.solver.Rig;
import org.steklov.solver.system.Convergence;
import org.steklov.solver.vector.Vector;

/** On uniform states, whose roots are those of one equation. */
class NewtonTest {
    private static Convergence solve(Rig rig, Totals totals, Vector values) {
        Equations equations = new Equations(rig.system());
        Newton newton = new Newton(equations, rig.solver(), rig.problem().solver(), rig.safeguards(), totals);
        return newton.solve(values, new double[rig.domain().species()], 50);
    }

    private static Rig rig(String overrides) {
        return Rig.of(square(4) + "solver.preconditioner=direct; solver.tolerance=1e-12;" + overrides, 3);
    }

    @Test
    void itsIteratesAreHerons() {
        Rig rig = rig("species.u.source=2 - u^2; species.u.initial=2");
        Vector values = rig.system().initialValues();
        List<Double> history = solve(rig, Totals.none(rig.system()), values).history();
        double heron = 2;
        for (double residual : history) {
            assertThat(residual).isCloseTo((heron * heron - 2) / 2, within(1e-13));
            heron = (heron + 2 / heron) / 2;
        }
        assertThat(array(values)).containsExactly(array(rig.uniform(Math.sqrt(2))), within(1e-11));
    }

    @Test
    void theLineSearchTamesAStartFromWhichFullStepsDiverge() {
        Rig rig = rig("species.u.source=-tanh(u + 1); species.u.initial=3");
        Vector values = rig.system().initialValues();
        assertThat(solve(rig, Totals.none(rig.system()), values).history())
                .isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(array(values)).containsExactly(array(rig.uniform(-1)), within(1e-10));
    }

    @Test
    void anEquationWithoutARootIsAFailure() {
        Rig rig = rig("species.u.source=1 + u^2; species.u.initial=-0.3");
        assertThatThrownBy(
                        () -> solve(rig, Totals.none(rig.system()), rig.system().initialValues()))
                .hasMessageContaining("did not converge");
    }

    @Test
    void totalsPickTheEquilibriumThatTheStartLeadsTo() {
        Rig rig = rig("species.u.source=2*(v - u^2); species.u.initial=20*x; species.v={diffusion=1,source='u^2 - v'}");
        Vector values = rig.system().initialValues();
        new SteadyState(rig.system(), rig.solver(), rig.problem().solver()).nonlinear(values);
        // u + 2v = 10 and v = u^2.
        assertThat(array(values)).containsExactly(array(rig.uniform(2, 4)), within(1e-9));
    }

    @Test
    void theChordIterationSolvesStageAfterStage() {
        Rig rig = rig("species.u.source=-u^2; species.u.initial=1; time.end=1");
        Equations equations = new Equations(rig.system());
        Chord chord = new Chord(equations, rig.solver(), rig.safeguards(), 1e-12, Yardstick.OWN_SIZE);
        Vector values = rig.system().initialValues();
        double euler = 1;
        for (double step : new double[] {0.1, 0.1, 0.1, 0.4}) {
            equations.set(0, 1 / step, values.copy(), null);
            chord.takeLoad();
            assertThat(chord.solve(values)).isTrue();
            euler = (Math.sqrt(1 + 4 * step * euler) - 1) / (2 * step);
            assertThat(array(values)).containsExactly(array(rig.uniform(euler)), within(1e-10));
        }
    }
}
