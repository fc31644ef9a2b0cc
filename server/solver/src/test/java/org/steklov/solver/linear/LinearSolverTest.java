package org.steklov.solver.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Rig.column;
import static org.steklov.solver.Rig.gap;

import java.util.ArrayList;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.problem.SolverOptions;
import org.steklov.problem.SolverOptions.Preconditioning;
import org.steklov.result.Observer;
import org.steklov.solver.Problems;
import org.steklov.solver.Rig;
import org.steklov.solver.krylov.Control;
import org.steklov.solver.sparse.SparseMatrix.Product;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Monitor;

/** Against dense solves. */
class LinearSolverTest {
    private static final String COUPLED = square(8) + """
            species.u.source=3*v - u^3; species.u.dirichlet.left=0; species.u.initial=x
            ; species.v.diffusion=0.3; species.v.velocity=[2,1]; species.v.source=-u - v;""";

    private static Vector load(Rig rig) {
        Vector b = rig.random(1);
        rig.system().constraints().clear(b);
        return b;
    }

    @ParameterizedTest
    @EnumSource(Preconditioning.class)
    void everyMethodSolvesAndReportsTheTrueResidual(Preconditioning choice) {
        Rig rig = Rig.of(COUPLED + "solver.preconditioner=" + SolverOptions.spelling(choice), 6);
        LinearSolver solver = rig.solver();
        solver.factor(rig.linearize());
        Vector b = load(rig);
        Vector x = b.zeros();
        LinearSolver.Outcome outcome = solver.solve(b, x, 1e-9);
        SimpleMatrix jacobian = rig.jacobian();
        assertThat(outcome.converged()).isTrue();
        assertThat(outcome.residual())
                .isLessThanOrEqualTo(1e-9)
                .isCloseTo(gap(jacobian.mult(column(x)), column(b)), within(1e-14));
        assertThat(gap(column(x), jacobian.solve(column(b)))).isLessThan(1e-8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.01, 30})
    void correctionsMendWhatOldFactorsGetWrong(double level) {
        Rig rig = Rig.of(COUPLED + "species.u.initial=1; solver.preconditioner=direct", 6);
        LinearSolver solver = rig.solver();
        solver.factor(rig.linearize());
        State moved = State.steady(0, rig.uniform(level, 0));
        rig.system().linearize(moved, rig.system().newVector());
        solver.keepFactors(moved);
        Vector x = rig.system().newVector();
        assertThat(solver.solve(load(rig), x, 1e-11).converged()).isTrue();
        assertThat(gap(column(x), rig.jacobian().solve(column(load(rig))))).isLessThan(1e-10);
    }

    @Test
    void theCheckFindsASpeciesThatAnotherHides() {
        Rig rig = Rig.of(square(4) + "species.u.source=-u; species.v={diffusion=1e-12,source='-1e-12*v'}", 2);
        rig.linearize();
        Vector solution = rig.random(2);
        Vector b = solution.zeros();
        rig.system().multiply(Product.PLAIN, solution, b);
        ResidualCheck check = new ResidualCheck(rig.system());
        assertThat(check.of(b, solution, 1e-8, false).isAccepted()).isTrue();
        solution.setEach(row -> row.species() == 1 ? 0 : solution.at(row));
        ResidualCheck.Verdict verdict = check.of(b, solution, 1e-8, false);
        assertThat(verdict.small()).isTrue();
        assertThat(verdict.isAccepted()).isFalse();
    }

    @Test
    void aSingularSystemIsNeitherSolvedNorPassed() {
        Rig rig = Rig.of(square(4) + "species.u.source=v - u; species.v={diffusion=1,source='u - v'}", 2);
        LinearSolver solver = rig.solver();
        solver.factor(rig.linearize());
        assertThatThrownBy(() -> Singularity.refuse(rig.system(), solver)).hasMessageContaining("singular");
    }

    @Test
    void aBudgetForecastsFromTheRateAndGivesUpWhenToldTo() {
        List<Double> forecasts = new ArrayList<>();
        Budget budget = new Budget(new Monitor(Observer.NONE), 100, 1);
        Control control = budget.until(Math.pow(0.5, 20), more -> forecasts.add(more) && forecasts.size() == 2);
        int steps = 1;
        while (control.proceed(Math.pow(0.5, steps), 1)) {
            steps++;
        }
        assertThat(forecasts.get(1)).isCloseTo(20.0 - steps, within(1e-12));
        assertThat(budget.wasAbandoned()).isTrue();
        assertThat(budget.isSpent()).isFalse();
    }

    /** The good conductor is at one level, and all of the fall is in the other. The start meets the tolerance already. */
    @Test
    void refinementFindsWhatASmallResidualHides() {
        Rig rig = Rig.of(
                Problems.line(20) + "species.u.diffusion=if(x < 0.5, 1e10, 1); species.u.dirichlet={left=1,right=0}",
                3);
        LinearSolver solver = rig.solver();
        solver.factor(rig.linearize());
        Vector values = rig.interpolate((s, point) -> point[0] <= 0.5 ? 1 : 0);
        Vector load = values.zeros();
        rig.system().residual(State.steady(0, rig.interpolate((s, point) -> point[0] == 0 ? 1 : 0)), load);
        assertThat(IterativeRefinement.refine(rig.system(), solver, values, 1e-8, load))
                .isPresent();
        assertThat(Rig.array(values))
                .containsExactly(Rig.array(rig.interpolate((s, point) -> Math.min(1, 2 - 2 * point[0]))), within(1e-8));
    }
}
