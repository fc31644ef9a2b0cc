package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.cube;
import static org.steklov.solver.Problems.failure;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.steklov.Text;
import org.steklov.problem.SolverOptions;
import org.steklov.result.Summary;

class PreconditionersTest {
    /** Kammogne's problem 1. */
    private static final String COUPLED = """
            mesh.rectangle={from=[-1,-1],to=[1,1],cells=[64,64]}; constants.a=10; constants.b=1; species.v.diffusion=1
            ; species.u.source=1 + x + y - a*u - b*v; species.v.source=1 - x - y - b*u - a*v; species.u.dirichlet.all=0; species.v.dirichlet.all=0;""";

    @ParameterizedTest
    @EnumSource(SolverOptions.Preconditioning.class)
    void allGiveTheExactSolutionThatTheElementsHold(SolverOptions.Preconditioning choice) {
        Summary summary = solve(square(12) + """
                mesh.order=2; solver.subdomains=7; solver.tolerance=1e-11; species.v.diffusion=0.5; species.v.velocity=[0,1]
                ; species.u.exact=x^2 + y; species.u.source=-2 + 3*(x*y - v); species.u.dirichlet.all=x^2 + y
                ; species.v.exact=x*y; species.v.source=x + u - x^2 - y + x*y - v; species.v.flux={left='-y/2',right='y/2',top='x/2',bottom='-x/2'}
                ; solver.preconditioner=""" + SolverOptions.spelling(choice));
        assertThat(summary.species())
                .allSatisfy(
                        species -> assertThat(species.l2Error().orElseThrow()).isLessThan(1e-8));
        assertThat(summary.residual()).isLessThanOrEqualTo(1e-11);
        assertThat(summary.preconditioner())
                .matches(
                        choice == SolverOptions.Preconditioning.AUTO
                                ? "sobolev|direct"
                                : SolverOptions.spelling(choice));
    }

    @ParameterizedTest
    @CsvSource({
        "schur-diagonal, 10, 0.5, 4, 4",
        "sobolev-exact, 10, 0.5, 2, 10",
        "sobolev-exact, 10, 0.5, 4, 14",
        "sobolev-exact, 10, 0.5, 8, 18",
        "sobolev-exact, 1000, 0.5, 8, 11",
        "sobolev-exact, 10, 0.7, 8, 12",
        "sobolev-lanczos, 10, 0.5, 4, 14"
    })
    void countsAreNearThoseOfKammognesTables(String preconditioner, int alpha, double exponent, int grid, long thesis) {
        Summary summary = solve(COUPLED
                + Text.format(
                        "solver.tolerance=1e-6; solver.preconditioner=%s; constants.a=%d; solver.exponent=%s; solver.subdomains=[%d,%d]",
                        preconditioner, alpha, exponent, grid, grid));
        assertThat(summary.linearIterations()).isCloseTo(thesis, within(4L));
    }

    @ParameterizedTest
    @CsvSource({"32, 2", "128, 2", "128, 16"})
    void sobolevMindsNeitherTheMeshNorTheSubdomains(int cells, int grid) {
        assertThat(solve(COUPLED + square(cells) + "solver.tolerance=1e-6; solver.subdomains=[" + grid + "," + grid
                                + "]")
                        .linearIterations())
                .isBetween(2L, 13L);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2 | (x - 0.47)^2 + (y - 0.55)^2 < 0.07 | 1e6",
                "2 | abs(sqrt((x - 0.47)^2 + (y - 0.55)^2) - 0.3) < 0.015 | 1e6",
                "2 | abs(sqrt((x - 0.47)^2 + (y - 0.55)^2) - 0.3) < 0.015 | 1e-6",
                "2 | abs(y - 0.4*x - 0.1) < 0.02 | 1e4",
                "3 | (x - 0.47)^2 + (y - 0.55)^2 + (z - 0.5)^2 < 0.08 | 1e6"
            })
    void sobolevHardlyMindsAnInclusionThatNoCutFollows(int dimension, String inside, String conductivity) {
        String problem = Problems.unit(dimension, dimension == 2 ? 80 : 14) + "solver.subdomains=16; regions={core='"
                + inside + "',rest='not core'}; species.u={source=1,dirichlet={all=0},diffusion={rest=1,core="
                + conductivity + "}};";
        Summary summary = solve(problem + "solver.preconditioner=sobolev");
        assertThat(summary.linearIterations()).isLessThanOrEqualTo(35);
        assertThat(summary.species("u").integral())
                .isCloseTo(
                        solve(problem + "solver.preconditioner=direct")
                                .species("u")
                                .integral(),
                        withinPercentage(1e-5));
    }

    @Test
    void sobolevHardlyMindsRaggedCuts() {
        assertThat(solve("mesh={ball={radius=1,rings=9}}; species.u={diffusion=1,source='1 + x',dirichlet={all=0}};"
                                + "solver={preconditioner='sobolev',subdomains=27}")
                        .linearIterations())
                .isLessThanOrEqualTo(16);
    }

    @Test
    void operatorConvergesAsCastilloAndKaratsonsTableShows() {
        List<Double> history = solve(
                        square(41)
                                + "species.u.source=1 - (x^2 + y^2)^(-0.25)*u; species.u.dirichlet.all=0; solver.preconditioner=operator")
                .residualHistory();
        assertThat(history.get(1)).isCloseTo(2.17782e-3 / 0.187287, withinPercentage(2));
        assertThat(history.get(2)).isCloseTo(1.34273e-5 / 0.187287, withinPercentage(5));
    }

    @Test
    void aNamedPreconditionerIsNeverReplaced() {
        assertThat(failure(COUPLED + "solver.preconditioner=sobolev; solver.max_iterations=2"))
                .hasMessageContaining("residual");
        assertThat(solve(COUPLED + "solver.max_iterations=2").preconditioner()).isEqualTo("direct");
    }

    @Test
    void threadsChangeNoBit() {
        for (String overrides : List.of(
                COUPLED + square(200),
                cube(20) + "species.u.source=exp(x) - u^3; species.u.dirichlet.top=1; solver.preconditioner=direct")) {
            try (Solver one = new Solver(1, 0);
                    Solver five = new Solver(5, 0)) {
                Summary expected = one.solve(Problems.of(overrides));
                Summary actual = five.solve(Problems.of(overrides));
                assertThat(actual.species()).isEqualTo(expected.species());
                assertThat(actual.residualHistory()).isEqualTo(expected.residualHistory());
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "species.u.source=x^2 - a*u - b*v | true",
                "species.v.dirichlet.all=y | true",
                "constants.a=11 | false",
                "species.u.dirichlet={left=0} | false",
                "species.u.diffusion=2 | false",
                "mesh.rectangle.to=[1,2] | false"
            })
    void theCacheChangesNoBitAndSparesTheFactorization(String change, boolean spared) {
        try (Solver cached = new Solver(2, 1 << 28)) {
            cached.solve(Problems.of(COUPLED));
            Summary second = cached.solve(Problems.of(COUPLED + change));
            assertThat(second.species()).isEqualTo(solve(COUPLED + change).species());
            assertThat(second.seconds().factor() == 0).isEqualTo(spared);
        }
    }
}
