package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.line;
import static org.steklov.solver.Problems.quietly;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.warnings;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.SteklovException;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;

/** No region, species or penalty may hide another. */
class UnlikeRowsTest {
    private static final String SANDWICH =
            square(48) + "species.u.dirichlet.left=1; species.u.diffusion=if(x < 0.25 or x > 0.75, k, 1);";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "time.end=20; time.frames=1; solver.preconditioner=sobolev",
                "time={end=100,scheme='euler',step=5}; solver.preconditioner=sobolev"
            })
    void aWeakNonlinearRegionBesideAStrongOneIsSolved(String settings) {
        // u^2 / 2 = 5000 + 2000 (1/4 - (1 - x)^2) in the weak half.
        Statistics u = quietly(
                "mesh.rectangle.cells=[64,8]; solver.subdomains=4; species.u.diffusion=if(x < 0.5, 1e9, u/100); species.u.source=if(x < 0.5, 0, 40);"
                        + "species.u.initial=100; species.u.dirichlet.left=100; output.probes=[[1,0.5]];" + settings);
        assertThat(u.probes().get(0)).isCloseTo(Math.sqrt(11_000), within(1e-3));
    }

    @Test
    void aPenaltyHidesNothing() {
        // u = 1 / (1 + x)^2.
        Statistics u = quietly(line(200)
                + "species.u.source=-6*u^2; species.u.initial=1; species.u.flux={left='1e14*(1 - u)',right=-0.25}");
        assertThat(u.min()).isCloseTo(0.25, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e9, 1e11})
    void anIslandFindsItsLevel(double contrast) {
        Statistics u = quietly(SANDWICH + "constants.k=" + contrast);
        assertThat(u.min()).isCloseTo(1, within(1e-6));
        assertThat(u.max()).isCloseTo(1, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"1,direct", "1e5,direct", "1,sobolev", "1,multigrid"})
    void aBarrierOneCellThickHidesNothing(double nearTheSide, String preconditioner) {
        Statistics u = quietly(square(50) + "species.u.dirichlet.left=1; solver.preconditioner=" + preconditioner
                + "; species.u.diffusion=if(x < 0.2, " + nearTheSide + ", if(x > 0.5 and x < 0.52, 1e-12, 1))");
        assertThat(u.min()).isCloseTo(1, within(1e-6));
        assertThat(u.max()).isCloseTo(1, within(1e-6));
    }

    @Test
    void oneBetweenTwoHeldPartsAsksForNoCorrection() {
        Summary summary = Problems.solve(square(50) + "solver={preconditioner='multigrid',subdomains=[1,2]};"
                + "species.u={diffusion='if(x > 0.5 and x < 0.52, 1e-12, 1)',source=1,dirichlet={all=0}}");
        assertThat(summary.residualHistory()).hasSize((int) summary.linearIterations() + 1);
    }

    /** What enters by the left side leaves by it too, so the mean is the level that the faint hold asks for. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "diffusion=if(x > 0.98, 1e-12, 1);species.u.dirichlet.right=1",
                "flux.right=1e-10*(1 - u)",
                "source=1e-10*(1 - u)"
            })
    void aFaintHoldStillSetsTheLevel(String hold) {
        Statistics u = quietly(square(50) + "species.u.flux.left=y - 0.5;solver.subdomains=9;species.u." + hold);
        assertThat(u.integral()).isCloseTo(1, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"constants.k=1e30", "constants.k=1e16; time={end=20,scheme='euler',step=1}"})
    void anIslandBeyondDoublePrecisionIsNeverGivenAsRight(String settings) {
        String said;
        try {
            said = warnings(SANDWICH + settings);
        } catch (SteklovException e) {
            said = e.getMessage();
        }
        assertThat(said).contains("rounding");
    }

    @Test
    void aFastExchangeHidesNoSlowDiffusion() {
        Statistics u = quietly(
                line(64)
                        + "species.u.source=1e12*(v - u) + 2; species.u.dirichlet.left=1; species.v={diffusion=1,source='1e12*(u - v)',dirichlet={left=1}}; solver.subdomains=4");
        assertThat(u.max()).isCloseTo(1.5, within(1e-4));
    }
}
