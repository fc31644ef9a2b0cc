package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.line;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.u;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;

class ConvectionTest {
    private static final String FLOW = square(5) + """
            mesh.order=2; species.u.velocity=[40,10]; species.u.exact=x^2 + 3*x*y - 2*y^2;
            species.u.dirichlet.all=x^2 + 3*x*y - 2*y^2; solver.tolerance=1e-12;""";

    /** Each row is a diffusion, and the divergence of its flux for the quadratic solution. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[[0,0],[0,0.5]] | -2",
                "[[0.3,0.1],[0.1,0.2]] | 0.4",
                "0.1*(1 + x) | 0.1*(3*y - 2)",
                "[['0.1*y','0'],['0','0.2*y']] | 0.6*x - 1.4*y",
                "0.1*(3 + u) | 0.1*((2*x + 3*y)^2 + (3*x - 4*y)^2 - 2*(3 + x^2 + 3*x*y - 2*y^2))"
            })
    void upwindingLeavesAQuadraticExactAtOrderTwo(String diffusion, String divergence) {
        Statistics u =
                u(FLOW + "species.u.diffusion=" + diffusion + "; species.u.source=110*x + 80*y - (" + divergence + ")");
        assertThat(u.l2Error().orElseThrow()).isLessThan(1e-10);
    }

    /** The true front runs at the velocity plus twice the root of the diffusion times the rate, so it is near 0.57 at the end. */
    @ParameterizedTest
    @CsvSource({"100, 1", "400, 0"})
    void aFrontThatRunsTooFastIsWarnedOf(int cells, int warnings) {
        Summary summary = solve(
                line(cells)
                        + "species.u={diffusion=1e-4, velocity=[0.5,0], source='20*u*(1 - u)', dirichlet={left=1}}; time={end=1,frames=1,tolerance=1e-3}");
        double position = summary.species("u").integral() * cells;
        assertThat(position > 0.6).isEqualTo(warnings > 0);
        assertThat(summary.warnings())
                .filteredOn(warning -> warning.contains("runs too fast"))
                .hasSize(warnings);
    }

    /** The last of each row is whether the level downstream is over 5% from that on a mesh which resolves the layer. */
    @ParameterizedTest
    @CsvSource({"300, 0.2, true", "30, 0.2, false", "300, 1, false"})
    void anExchangeBetweenUnlikeFlowsWithinACellIsWarnedOfIfItMatters(int rate, double velocity, boolean wrong) {
        String exchange = """
                species.u={diffusion=1e-3, velocity=[1,0], source='%1$s*(w/2 - u)', dirichlet={left=1}};
                species.w={diffusion=1e-3, velocity=[%2$s,0], source='%1$s*(u - w/2)', dirichlet={left=0}};
                output.probes=[[0.9,0]]""".formatted(rate, velocity);
        Summary coarse = solve(line(100) + exchange);
        Summary fine = solve(line(4000) + exchange);
        double error =
                coarse.species("u").probes().get(0) / fine.species("u").probes().get(0) - 1;
        assertThat(Math.abs(error) > 0.05).isEqualTo(wrong);
        assertThat(coarse.warnings().toString().contains("downstream")).isEqualTo(wrong);
        assertThat(fine.warnings()).isEmpty();
    }

    /** Until the fronts meet, the product comes of their far tails alone. With it, the first reactant adds up to what has flowed in. */
    @Test
    void aProductOfReactantsThatStartApartIsFollowed() {
        Summary summary = solve(line(50) + """
                species.u={diffusion=1e-3, velocity=[1,0], source='-10*u*w', dirichlet={left=1}};
                species.w={diffusion=1e-3, velocity=[-0.5,0], source='-10*u*w', dirichlet={right=1}};
                species.c={diffusion=1e-3, source='10*u*w'}; time={end=0.9,frames=1}""");
        double product = summary.species("c").integral() * 50;
        assertThat(product).isGreaterThan(0.1);
        assertThat(summary.species("u").integral() * 50 + product).isCloseTo(0.9, withinPercentage(2));
    }

    /** The first species is gone within a cell of the inlet, into a cycle or for good. The levels are those of a resolved layer. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "species.u.source=300*(c - u); species.w.source=300*(u - w); species.w.diffusion=1e-3; species.c={diffusion=1e-3, velocity=[0.2,0], source='300*(w - c)', dirichlet={left=0}} | 0.4146",
                "species.u.source=300*(0.3 - u); species.w.source=300*(u - 0.3) | 0.2313",
                "species.u={diffusion=1e-3, velocity=[0.2,0], source='1000*(0.3 - u)', dirichlet={left=1}}; species.w={diffusion=1e-4, velocity=[0.5,0], source='1000*(u - 0.3)', dirichlet={left=0}} | 1.310"
            })
    void aConversionWithinACellIsWarnedOfThoughNothingComesStraightBack(String reactions, double level) {
        Summary summary = solve(line(100) + """
                species.u={diffusion=1e-4, velocity=[1,0], dirichlet={left=1}};
                species.w={diffusion=1e-2, velocity=[0.2,0], dirichlet={left=0}}; output.probes=[[0.9, 0]];""" + reactions);
        assertThat(summary.species("w").probes().get(0)).isNotCloseTo(level, withinPercentage(10));
        assertThat(summary.warnings()).anyMatch(warning -> warning.contains("downstream"));
    }

    /** A product that is fed from a clean inlet on, and a species that follows one on which it acts little or not at all. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "species.u={diffusion=1e-5, velocity=[1,0], source='0.5 + u*(1 - u)', dirichlet={left=0}}; time={end=20,frames=40}",
                "species.u={diffusion=1e-4, velocity=[1,0], source='30*(w - u)', dirichlet={left=0}}; species.w={diffusion=1, velocity=[1,0], dirichlet={left=1}}",
                "species.u={diffusion=1e-4, velocity=[1,0], source='30*(w - u)', dirichlet={left=0}}; species.w={diffusion=1, velocity=[1,0], source='0.01*(u - w)', dirichlet={left=1}}"
            })
    void aSteepInletAloneIsNotWarnedOf(String problem) {
        assertThat(solve(line(100) + problem).warnings()).isEmpty();
    }
}
