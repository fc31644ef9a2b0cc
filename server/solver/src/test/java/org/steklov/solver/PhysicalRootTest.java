package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.cube;
import static org.steklov.solver.Problems.line;
import static org.steklov.solver.Problems.quietly;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.u;
import static org.steklov.solver.Problems.warnings;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;

/** Of several roots, the one that the equations can reach. */
class PhysicalRootTest {
    /** The value at the far end of {@code u'' = 6 u / (0.1 + u)} with {@code u(0) = 1}, by shooting from there. */
    private static double uptakeAtTheEnd() {
        double low = 0;
        double high = 1;
        for (int bisection = 0; bisection < 40; bisection++) {
            double u = (low + high) / 2;
            double slope = 0;
            for (int step = 0; step < 10_000; step++) {
                u += 0.5e-4 * slope;
                slope += 1e-4 * 6 * u / (0.1 + u);
                u += 0.5e-4 * slope;
            }
            if (u > 1) {
                high = (low + high) / 2;
            } else {
                low = (low + high) / 2;
            }
        }
        return low;
    }

    @Test
    void saturatingUptakeStaysOnThisSideOfItsPole() {
        Statistics u =
                quietly(line(200) + "species.u.source=-6*u/(0.1 + u); species.u.initial=1; species.u.dirichlet.left=1");
        assertThat(u.min()).isCloseTo(uptakeAtTheEnd(), withinPercentage(0.1));
    }

    @Test
    void soDoesItsMirrorImage() {
        Statistics u = quietly(line(200) + "species.u.source=6*(1 - u)/(1.1 - u); species.u.dirichlet.left=0");
        assertThat(1 - u.max()).isCloseTo(uptakeAtTheEnd(), withinPercentage(0.1));
    }

    @Test
    void eulerTakesTheNonNegativeRootOfFastBinding() {
        Summary summary = solve(
                square(2)
                        + "species.u.initial=2; species.u.source=-500*u*v; species.v={diffusion=1,initial=3,source='-500*u*v'}; time={end=1,scheme='euler',step=0.25}");
        assertThat(summary.species("u").min()).isBetween(0.0, 1e-7);
        assertThat(summary.species("v").max()).isCloseTo(1, within(1e-7));
    }

    @Test
    void eulerTakesItAlsoWhenTheStepOutrunsTheGrowth() {
        // The positive root of 3 u^2 - 2 u = 0.01.
        Statistics u = u(square(2)
                + "species.u.initial=0.01; species.u.source=30*u*(1 - u); time={end=0.1,scheme='euler',step=0.1}");
        assertThat(u.max()).isCloseTo((2 + Math.sqrt(4.12)) / 6, within(1e-7));
    }

    @Test
    void aSmallPopulationIsNotLedToAnUnstableZero() {
        String habitat = line(50) + "species.u.source=100*u*(1 - u); species.u.dirichlet={left=0,right=0};";
        assertThat(quietly(habitat + "species.u.initial=0.01").max())
                .isCloseTo(u(habitat + "species.u.initial=1").max(), within(1e-6))
                .isGreaterThan(0.9);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void anUndershootAheadOfAFrontDoesNotRunAway(int order) {
        Statistics u = u(line(30)
                + "species.u.diffusion=1e-5; species.u.initial=if(x < 0.21, 1, 0); species.u.source=u*(1 - u); time.end=30; mesh.order="
                + order);
        assertThat(u.min()).isGreaterThan(order == 1 ? -1e-9 : -0.2);
        assertThat(u.max()).isLessThan(order == 1 ? 1.0001 : 1.2);
    }

    @Test
    void aStepTooLongForCrankNicolsonIsWarnedOf() {
        assertThat(
                        warnings(
                                square(2)
                                        + "species.u.initial=1; species.u.source=-100*u; time={end=0.3,scheme='crank-nicolson',step=0.1}"))
                .contains("negative", "time.step");
    }

    @Test
    void noPoleLiesBetweenTheNodesOfACurvedCell() {
        String exact = "(2 + sin(2.384 + 1.582*x + 3.257*y + 1.339*z))";
        assertThat(quietly(cube(3)
                                + "mesh.order=2; species.u.diffusion=[[1.767,0,0],[0,0.529,0],[0,0,0.596]]; species.u.dirichlet.all="
                                + exact + "; species.u.source=11.1*(" + exact + " - 2) + 5.847*(" + exact + "/(0.3 + "
                                + exact + ") - u/(0.3 + u))")
                        .min())
                .isCloseTo(1, within(0.03));
    }

    @Test
    void crankNicolsonGoesOnWhereItsOnlyRootIsNegative() {
        Summary summary = solve(
                square(2)
                        + "species.u.initial=10; species.u.source=100*(c - u*E); species.E={diffusion=1,initial=1e-3,source='110*c - 100*u*E'}; species.c={diffusion=1,source='100*u*E - 110*c'}; time={end=10,scheme='crank-nicolson',step=0.1}");
        // Michaelis and Menten's rate is 0.01 u / (1.1 + u), and the complex holds 0.0009.
        assertThat(summary.species("u").max()).isCloseTo(9.909, within(2e-3));
        assertThat(summary.warnings().toString()).contains("going negative");
    }
}
