package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.failure;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.u;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.steklov.SteklovException;
import org.steklov.problem.SolverOptions;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;

class NonlinearTest {
    private static final String WALL = "species.u.dirichlet.all=0;";
    private static final String FLUID = WALL + "species.u.diffusion=1 + 100*(dx(u)^2 + dy(u)^2); species.u.source=100;";

    @ParameterizedTest
    @EnumSource(SolverOptions.Preconditioning.class)
    void newtonFindsAnExactSolutionWithEachPreconditioner(SolverOptions.Preconditioning choice) {
        Summary summary = solve(
                "species.u.exact=1 + x; species.u.diffusion=1 + u; species.u.source=(1 + x)^3 - u^3 - 1; species.u.dirichlet.left=1;"
                        + "species.u.flux.right=19 - u^4; species.u.initial=1; solver.subdomains=9; solver.preconditioner="
                        + SolverOptions.spelling(choice));
        assertThat(summary.species("u").l2Error().orElseThrow()).isLessThan(1e-6);
        assertThat(summary.nonlinearIterations()).isLessThan(10);
    }

    @Test
    void bratuMeetsItsClosedForm() {
        // In 1D, u(1/2) = 2 log cosh(s/4) at the rate s^2 / (2 cosh^2(s/4)); here s = 3.
        Statistics u = u(
                "mesh.rectangle.cells=[32,1]; mesh.order=2; species.u.source=4.5/cosh(0.75)^2*exp(u); species.u.dirichlet={left=0,right=0}");
        assertThat(u.max()).isCloseTo(2 * Math.log(Math.cosh(0.75)), within(1e-5));
    }

    @Test
    void picardAndQuasiNewtonReachNewtonsSolution() {
        double expected = u(FLUID).integral();
        Summary quasi = solve(FLUID + "solver.nonlinear=quasi-newton; solver.damping=0.5; solver.tolerance=1e-6");
        assertThat(quasi.species("u").integral()).isCloseTo(expected, withinPercentage(1e-2));
        assertThat(quasi.nonlinearIterations()).isBetween(18L, 26L);
        assertThat(u(WALL + "species.u.source=10 - lag(u^2)*u").integral())
                .isCloseTo(u(WALL + "species.u.source=10 - u^3").integral(), withinPercentage(1e-4));
    }

    @Test
    void modifiedNewtonReachesItToo() {
        String problem = square(2) + WALL
                + "mesh.refine=4; species.u.diffusion=1 + 1/(1 + u^2); species.u.velocity=[1,1]; species.u.source=2; solver.tolerance=1e-7;";
        assertThat(u(problem + "solver.nonlinear=modified-newton").integral())
                .isCloseTo(u(problem).integral(), withinPercentage(1e-2));
    }

    @Test
    void aStartThatIsTheSolutionTakesNoStep() {
        assertThat(solve("species.u.source=2 - u^2; species.u.initial=sqrt(2)").nonlinearIterations())
                .isZero();
    }

    @Test
    void aWildStartIsNotMistakenForConvergence() {
        assertThat(u("species.u.source=exp(1) - exp(u); species.u.initial=40").max())
                .isCloseTo(1, within(1e-6));
    }

    @Test
    void aStepOutOfTheDomainIsShortened() {
        assertThat(u("species.u.source=-5 - log(u); species.u.initial=1").max()).isCloseTo(Math.exp(-5), within(1e-8));
    }

    @Test
    void pseudoTimeLeadsAwayFromASingularStart() {
        // With diffusion |u'| and source 1, u' = sqrt(1/2 - x).
        Summary summary = solve(
                "mesh.rectangle.cells=[200,2]; species.u.diffusion=sqrt(dx(u)^2 + dy(u)^2); species.u.source=1; species.u.dirichlet={left=0,right=0}");
        assertThat(summary.species("u").max()).isCloseTo(Math.pow(0.5, 1.5) * 2 / 3, withinPercentage(1));
    }

    @Test
    void aSpeciesOfTinyScaleConvergesToo() {
        Summary summary = solve(
                WALL
                        + "species.u.source=1e15; species.v.diffusion=1; species.v.source=1e-13 - 1e32*v^3; species.v.initial=1e-16");
        assertThat(summary.species("v").min()).isCloseTo(1e-15, withinPercentage(1e-3));
    }

    @Test
    void aFailureGivesTheResidualsOrTheTermAndThePlace() {
        assertThat(failure(WALL + "species.u.source=10*exp(u)")).hasMessageContaining("last residuals");
        SteklovException undefined = failure(WALL + "species.u.source=log(u - 1)");
        assertThat(undefined.kind()).isEqualTo(SteklovException.Kind.NO_CONVERGENCE);
        assertThat(undefined.key()).isEqualTo("species.u.source");
        assertThat(undefined).hasMessageContaining("near (");
    }
}
