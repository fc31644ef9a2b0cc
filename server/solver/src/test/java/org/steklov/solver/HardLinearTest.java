package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.failure;
import static org.steklov.solver.Problems.on;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.u;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.mesh.Shapes;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;

/** Awkward problems with the default settings. Each has an exact solution that the elements hold. */
class HardLinearTest {
    private static final String PLANE = "species.u.exact=1 + x + 2*y; species.u.dirichlet.all=1 + x + 2*y;";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "species.u.source=3000*(u - 1 - x - 2*y)",
                "mesh.rectangle.cells=[4,4]; solver.subdomains=[2,2]; species.u.source=128*(u - 1 - x - 2*y)",
                "species.u.diffusion=[[1,0],[0,1e-8]]",
                "species.u.diffusion=1e-6; species.u.velocity=['y','-x']; species.u.source=y - 2*x",
                "species.u.diffusion=1e-120; species.u.source=1e-119*(1 + x + 2*y - u)",
                "mesh.rectangle.cells=[3000,2]",
                "mesh.rectangle.cells=[2,2]; solver.subdomains=64",
                "solver.subdomains=1",
                "species.v.diffusion=0; species.v.source=u - v; species.u.source=v - 1 - x - 2*y"
            })
    void findsThePlane(String overrides) {
        assertThat(u(PLANE + overrides).l2Error().orElseThrow()).isLessThan(1e-6);
    }

    @Test
    void crossesAContrastOf1e8() {
        Statistics u = u(square(64)
                + "species.u.diffusion=if(abs(x - 0.5) < 0.25, 1e8, 1); species.u.dirichlet.left=0; species.u.flux.right=1;"
                + "species.u.exact=min(x, 0.25) + max(x - 0.75, 0) + 1e-8*(min(max(x, 0.25), 0.75) - 0.25)");
        assertThat(u.l2Error().orElseThrow()).isLessThan(1e-9);
    }

    @Test
    void keepsADecayThatTheMatrixRoundsAway() {
        assertThat(u("species.u.source=1 - 1e-10*u").min()).isCloseTo(1e10, withinPercentage(1e-5));
    }

    @Test
    void solvesASpeciesOfTinyScaleAsWellAsALargeOne() {
        String pair =
                "species.v.diffusion=1; species.u.dirichlet.all=0; species.v.dirichlet.left=0; solver.subdomains=16;";
        double usual = solve(pair + "species.u.source=1 - v; species.v.source=u*(1 + x)")
                .species("v")
                .integral();
        assertThat(solve(pair + "species.u.source=1e15 - 1e30*v; species.v.source=1e-30*u*(1 + x)")
                        .species("v")
                        .integral())
                .isCloseTo(1e-15 * usual, withinPercentage(1e-4));
        assertThat(u("species.u.source=1e-200 - u").l2Norm()).isCloseTo(1e-200, withinPercentage(1e-4));
    }

    @Test
    void stabilizesConvection() {
        Summary summary = solve(
                "species.u.diffusion=1e-6; species.u.velocity=[1,0]; species.u.source=1; species.u.dirichlet={left=0,right=0}; output.probes=[[0.5,0.5]]");
        assertThat(summary.species("u").probes().get(0)).isCloseTo(0.5, within(1e-4));
    }

    /** The unit square, and a copy shifted by (1, 1) that touches it nowhere or only at a corner. */
    private static Mesh twoSquares(boolean pinched) {
        Mesh one = Shapes.unitBlock(8, 8);
        int shift = one.vertexCount() - (pinched ? 1 : 0);
        double[] points = DoubleStream.concat(
                        Arrays.stream(one.points()),
                        Arrays.stream(one.points()).skip(pinched ? 2 : 0).map(x -> x + (pinched ? 1 : 2)))
                .toArray();
        int[] cells = IntStream.concat(
                        Arrays.stream(one.cells()), Arrays.stream(one.cells()).map(vertex -> vertex + shift))
                .toArray();
        return new Mesh(
                2, points, cells, List.of(), List.of(one.boundaries().get(0), new Group("inner", 9, 1, new int[] {40, 41
                })));
    }

    @Test
    void aFloatingPieceGetsZeroMeanWhileTheOtherIsHeld() {
        try (Solver solver = new Solver()) {
            Summary summary = solver.solve(
                    on(
                            twoSquares(false),
                            "mesh.order=2; species.u.dirichlet.inner=5; solver.subdomains=5;"
                                    + "species.u.source=if(x > 1.5, pi^2*cos(pi*x), 0); species.u.exact=if(x > 1.5, cos(pi*x), 5)"));
            assertThat(summary.species("u").l2Error().orElseThrow()).isLessThan(5e-4);
            assertThat(summary.species("u").integral()).isCloseTo(5, within(1e-6));
            assertThat(summary.warnings().toString()).contains("zero mean");
            assertThat(solver.solve(on(twoSquares(true), "species.u.dirichlet.left=3; solver.subdomains=[2,2]"))
                            .species("u")
                            .min())
                    .isCloseTo(3, within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "species.u.source=1 | no steady state",
                "species.u.flux={left=1,right=-0.9} | no steady state",
                "species.v.diffusion=1; species.u.source=v - u; species.v.source=u - v | singular",
                "species.v.diffusion=1; species.u.source=1 + v - u; species.v.source=u - v | singular",
                "species.u.diffusion=0; species.u.source=1 | singular",
                "species.u.diffusion=x - 0.5; species.u.source=-u | negative near (0.0",
                "species.u.diffusion=[[1,2],[2,1]]; species.u.source=-u | negative",
                "output.probes=[[2,0]] | (2, 0) is outside",
                "species.u.dirichlet.lef=0 | 'left'",
                "species.u.dirichlet.left=1/x | not finite at (0,",
                "species.u.source=t | [time]",
                "mesh.refine=40 | limit"
            })
    void refusesWithTheCause(String overrides, String cause) {
        assertThat(failure(overrides)).hasMessageContaining(cause);
    }
}
