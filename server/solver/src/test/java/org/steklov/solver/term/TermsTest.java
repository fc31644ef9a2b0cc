package org.steklov.solver.term;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.square;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.expr.Algebra;
import org.steklov.expr.Derivative;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.problem.Problem;
import org.steklov.solver.Problems;
import org.steklov.solver.Rig;
import org.steklov.solver.model.ModelReader;
import org.steklov.solver.partition.Revolution;
import org.steklov.solver.partition.Space;

/** The integrands at one point, against their formulas worked by hand. */
class TermsTest {
    /** There x = 2, u = 3, its gradient is (5, 7), its second derivatives are all 11, and its rate is 13. */
    private static double valueOf(Variable variable) {
        return switch (variable.kind()) {
            case COORDINATE -> 2;
            case RATE -> 13;
            case SPECIES -> variable.part() < Calculus.FIRST_PARTS ? 3 + 2 * variable.part() : 11;
            // The cell is a right triangle with legs of 0.1 along the axes.
            case BARYCENTRIC -> variable.index() == 0 ? -10 : (variable.index() == variable.part() ? 10 : 0);
            default -> throw new AssertionError(variable);
        };
    }

    private static double[] at(Expr... expressions) {
        return Arrays.stream(expressions)
                .mapToDouble(one -> new Enclosure(List.of(one)).at(TermsTest::valueOf))
                .toArray();
    }

    private static Setting setting(String overrides) {
        Problem problem = Problems.of(square(1) + overrides);
        Space space = Rig.space(problem);
        return new Setting(
                ModelReader.read(problem, space).zones().get(0),
                0,
                Discretization.of(space, problem.solver(), problem.time().isPresent()));
    }

    @Test
    void theTermsAddUpToTheEquation() {
        Integrand sum = Terms.inCells(
                setting(
                        "species.u.diffusion=[[2,'u'],[0,'x']]; species.u.velocity=[1,'-u']; species.u.source=u^2; time.end=1; solver.stabilization=none"));
        assertThat(at(sum.nodal(), sum.value())).containsExactly(13 - 9, 5 - 3 * 7);
        assertThat(at(sum.flux())).containsExactly(2 * 5 + 3 * 7, 2 * 7);
    }

    /** A drift of u up the gradient of v, whose value and gradient are u's here. */
    @Test
    void aNewTermTakesItsPartInTheStrongResidual() {
        Term taxis = u -> Integrand.ofFlux(Calculus.vector(
                u.axes(),
                axis -> Algebra.negate(Algebra.multiply(u.value(), u.other(1).gradient()[axis]))));
        Setting setting =
                setting("species.u.diffusion=0; species.u.velocity=[4,0]; species.v.diffusion=1; mesh.order=2");
        double tau = 0.1 / 2 / (2 * 4);
        double strong = 5 * 5 + 7 * 7 + 3 * (11 + 11);
        assertThat(at(Terms.sum(List.of(taxis), setting).flux()))
                .containsExactly(new double[] {-3 * 5 + tau * strong * 4, -3 * 7}, within(1e-13));
    }

    @Test
    void aSteadyProblemHasNoStorage() {
        assertThat(at(new Storage().of(setting("")).factors())).containsExactly(0);
    }

    @Test
    void theDivergenceFollowsTheChainRule() {
        Expr[] flux = new Diffusion().of(setting("species.u.diffusion=x*u")).flux();
        assertThat(at(Calculus.divergence(flux, Revolution.NONE)))
                .containsExactly(3 * 5 + 2 * (5 * 5 + 7 * 7) + 2 * 3 * (11 + 11));
    }

    /** At a Peclet number of {@code v h / 2D} above 1, the least diffusion that keeps 1D monotone is {@code v h / 2}. */
    @ParameterizedTest
    @CsvSource({"0.01, 0.2", "0.1, 0.2", "0.5, 0.5"})
    void streamlinesAddJustEnoughDiffusionAlongTheFlow(double diffusion, double effective) {
        Integrand sum = Terms.inCells(setting("species.u.velocity=[4,0]; species.u.diffusion=" + diffusion));
        assertThat(at(sum.flux())).containsExactly(new double[] {effective * 5, diffusion * 7}, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource({"1, -3, 20", "0.001, 0, 17"})
    void lumpingGivesWayWhereConvectionDominates(double diffusion, double nodal, double value) {
        Integrand sum = Terms.inCells(setting(
                "species.u.velocity=[4,0]; species.u.source=u; solver.mass=lumped; species.u.diffusion=" + diffusion));
        assertThat(at(sum.nodal(), sum.value())).containsExactly(new double[] {nodal, value}, within(1e-14));
    }

    @Test
    void aFrozenDiffusionHasItsValueAndNoSlope() {
        Expr flux = new Diffusion()
                .of(setting("species.u.diffusion=u^2; solver.nonlinear=quasi-newton"))
                .flux()[0];
        assertThat(at(flux, new Derivative(Variable.species(0, 0)).of(flux))).containsExactly(9 * 5, 0);
    }
}
