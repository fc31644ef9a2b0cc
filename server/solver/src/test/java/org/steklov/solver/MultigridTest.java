package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.cube;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.Cancellation;
import org.steklov.result.Observer;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;
import org.steklov.solver.host.Checkpoint;
import org.steklov.solver.host.Memory;

/** Whole solves, against the exact factors. */
class MultigridTest {
    private static final String HELD = "species.u.source=1 + x - u; species.u.dirichlet.all=0;";
    private static final String MULTIGRID = ";solver.preconditioner=multigrid;";
    private static final String COMPARTMENTS =
            "regions.outer='not inner'; boundaries.wall={between=['inner','outer']}; species.u.region=outer; species.v={diffusion=1,source=1,region='inner'};";
    private static final String CELL =
            "regions.inner='(x - 0.5)^2 + (y - 0.45)^2 + (z - 0.5)^2 < 0.09';" + COMPARTMENTS;
    private static final String DISC_CELL = "regions.inner='(x - 0.5)^2 + (y - 0.45)^2 < 0.09';" + COMPARTMENTS;

    private static void assertSameAnswer(Summary actual, Summary exact) {
        for (Statistics species : exact.species()) {
            assertThat(actual.species(species.name()).l2Norm()).isCloseTo(species.l2Norm(), withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "species.u.diffusion=if(sin(9*x + 1)*sin(7*y + 2*x)*sin(8*z) > 0.2, 1e6, 1) | 35",
                "species.u.diffusion=[[1,0,0],[0,1e-3,0],[0,0,1e-3]] | 35",
                "mesh.box.cells=[6,6,6]; mesh.order=2 | 20",
                "species.u.velocity=['300*(y - 0.5)','300*(0.5 - x)',30] | 25",
                "species.u={diffusion=1,source='cos(pi*x)'} | 20",
                "mesh.periodic=['x','y']; species.u.dirichlet={top=0} | 20",
                "species.u.source=1 - 1e7*(3*u - v); species.v={diffusion=0.1,source='1e7*(3*u - v)'} | 45",
                "species.u.source=1 - u + 1e9*v; species.v={diffusion=1e-7,source='3e-16*u - 1e-6*v'} | 45",
                "species.u.source=1e9*v - u; species.v={diffusion=1e-7,source='1e-16 - 1e-6*v'} | 45",
                "species.v.diffusion=0.1; reactions.r={equation='u <-> v',equilibrium='u - 2*v'} | 45",
                CELL + "reactions.r={equation='u <-> v',forward=1e6,backward=2e6,region='wall'} | 30",
                CELL + "species.v.region=wall; reactions.r={equation='u <-> v',forward=1,backward=2} | 25",
                "species.u.source=1 + 70*u | 50",
                "species.u.source=100 - u^3; species.u.diffusion=1 + u^2 | 60",
                "time={end=0.03,step=0.01,scheme='euler'} | 40"
            })
    void givesTheAnswerOfDirectInFewIterations(String overrides, int most) {
        Summary summary = solve(cube(12) + HELD + overrides + MULTIGRID);
        assertSameAnswer(summary, solve(cube(12) + HELD + overrides + ";solver.preconditioner=direct"));
        assertThat(summary.linearIterations()).isBetween(4L, (long) most);
    }

    /** A plane has several slabs and levels at a size that is quick to solve. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "mesh.rectangle.cells=[50,50]; mesh.order=2",
                "species.u={diffusion=1,source='cos(pi*x)'}",
                "species.v.diffusion=0.1; reactions.r={equation='u <-> v',equilibrium='u - 2*v'}",
                DISC_CELL + "reactions.r={equation='u <-> v',equilibrium='u - 2*v',region='wall'}",
                DISC_CELL + "species.v.region=wall; reactions.r={equation='u <-> v',forward=1,backward=2}"
            })
    void soItDoesAcrossSlabs(String overrides) {
        String problem = square(100) + HELD + overrides;
        Summary summary = solve(problem + MULTIGRID);
        assertSameAnswer(summary, solve(problem + ";solver.preconditioner=direct"));
        assertThat(summary.linearIterations()).isBetween(4L, 60L);
    }

    @Test
    void aCorrectionThatRunsOutOfIterationsSettlesNothing() {
        String island = square(48) + "species.u.dirichlet.left=1; species.u.diffusion=if(x < 0.25 or x > 0.75, 1e9, 1)";
        assertThat(Problems.failure(island + MULTIGRID + "solver.tolerance=0.1; solver.max_iterations=3"))
                .hasMessageContaining("the iterations ran out on its correction");
    }

    @Test
    void aFastBindingTakesNewtonNoMoreStepsThanExactSolvesDo() {
        String binding = square(64)
                + "species={A={diffusion=1,dirichlet={left=1,right=0}},B={diffusion=0.1,initial=2},C={diffusion=0.1}};"
                + "reactions.r={equation='A + B <-> C',forward=1e9,backward=1e8}";
        Summary summary = solve(binding + MULTIGRID);
        Summary exact = solve(binding + ";solver.preconditioner=direct");
        assertSameAnswer(summary, exact);
        assertThat(summary.nonlinearIterations()).isLessThanOrEqualTo(exact.nonlinearIterations() + 1);
    }

    @Test
    void autoTakesItForALargeBodyAndItsCountHardlyGrows() {
        assertThat(solve(cube(10) + HELD).preconditioner()).isEqualTo("sobolev");
        Summary large = solve(cube(36) + HELD);
        assertThat(large.preconditioner()).isEqualTo("multigrid");
        assertThat(large.linearIterations())
                .isLessThanOrEqualTo(solve(cube(18) + HELD + MULTIGRID).linearIterations() + 3);
    }

    @Test
    void threadsChangeNoBit() {
        String problem = cube(22) + HELD + "species.v={diffusion='1 + 99*x',source='u - v'}" + MULTIGRID;
        try (Solver one = new Solver(1, 0);
                Solver five = new Solver(5, 0)) {
            Summary expected = one.solve(Problems.of(problem));
            Summary actual = five.solve(Problems.of(problem));
            assertThat(actual.species()).isEqualTo(expected.species());
            assertThat(actual.residualHistory()).isEqualTo(expected.residualHistory());
        }
    }

    private static Summary solveWithin(long bytes, String problem) {
        try (Solver solver = new Solver(2, 0)) {
            return solver.solve(
                    Problems.of(problem),
                    new Solver.Context(Observer.NONE, Cancellation.NEVER, Memory.of(bytes), Checkpoint.Store.NONE));
        }
    }

    private static long estimate(String problem) {
        try (Solver solver = new Solver(2, 0)) {
            return solver.check(Problems.of(problem)).memoryBytes();
        }
    }

    @Test
    void factorsTakeOverWhereItFailsUnlessTheyHaveNoRoom() {
        String waves = cube(28) + HELD + "species.u.source=1 + 2000*u; solver.max_iterations=40; solver.subdomains=64;";
        Summary summary = solve(waves);
        assertThat(summary.preconditioner()).isEqualTo("direct");
        assertThat(summary.residual()).isLessThan(1e-8);
        assertThatThrownBy(() -> solveWithin(estimate(waves), waves))
                .hasMessageContaining("did not converge")
                .hasMessageContaining("a sturdier method than multigrid needs");
    }

    @Test
    void onAPlaneItServesWhereFactorsDoNotFit() {
        String problem = square(128) + HELD + "species.v={diffusion=1,source='u - v'}";
        Summary tight = solveWithin(estimate(problem) - 1, problem);
        assertThat(tight.preconditioner()).isEqualTo("multigrid");
        assertSameAnswer(tight, solve(problem));
    }
}
