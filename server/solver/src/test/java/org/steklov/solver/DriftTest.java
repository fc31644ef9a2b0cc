package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.interval;
import static org.steklov.solver.Problems.quietly;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.unit;
import static org.steklov.solver.Problems.warnings;
import static org.steklov.solver.Problems.worstError;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;

/** A drift conserves its species, keeps it positive, and is exact at the nodes of a steady line. */
class DriftTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 10, 1e3, 1e9})
    void aLayerIsExactAtTheNodesAtAnyPecletNumber(double speed) {
        Statistics u = Problems.u(interval(20)
                + "species.u.dirichlet={left=1,right=0};output.probes=[[0.95]];species.u.drift=[" + speed + "]");
        assertThat(u.probes().get(0)).isCloseTo(Math.expm1(-0.05 * speed) / Math.expm1(-speed), within(1e-9));
        assertThat(u.inflow().get("left")).isCloseTo(-speed / Math.expm1(-speed), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 | 1 | 40 | [-1e4]", "2 | 1 | 12 | [-300, 1e3]", "3 | 1 | 5 | [100, -300, 200]",
                "1 | 2 | 20 | [-1e4]", "2 | 2 | 6 | [-300, 1e3]", "3 | 2 | 2 | [100, -300, 200]"
            })
    void piledAgainstAWallItIsAllThereAndNowhereNegative(int dimension, int order, int cells, String drift) {
        for (String time : List.of("", "time.end=0.01")) {
            Statistics u = Problems.u(unit(dimension, cells) + "mesh.order=" + order
                    + ";species.u.initial=2*x;species.u.drift=" + drift + ";" + time);
            assertThat(u.integral()).isCloseTo(1, within(1e-6));
            assertThat(u.min()).isGreaterThan(-1e-7 * u.max());
            assertThat(u.max()).isGreaterThan(cells);
        }
    }

    @Test
    void soIsAPlumeThatDecaysAndLeavesAtOrderTwo() {
        Summary summary = solve(square(8) + """
            mesh.order=2;output.integrals.decay=u;
            species.u={diffusion=1e-4,drift=[1,-0.5],source='-u',points=[{at=[0.2,0.7],rate=1}],outflow=['right','bottom']}""");
        Statistics u = summary.species("u");
        assertThat(u.min()).isGreaterThan(-1e-7 * u.max());
        assertThat(summary.integrals().get("decay")
                        - u.inflow().get("right")
                        - u.inflow().get("bottom"))
                .isCloseTo(1, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theFlowBetweenTwoWellsLeavesAUniformSpeciesSo(int order) {
        Statistics u = Problems.u(square(5) + "mesh.order=" + order + """
            ;species.u={diffusion=1e-4,initial=1,drift=['-dx(p)','-dy(p)'],points=[{at=[0,0],rate=1},{at=[1,1],rate='-u'}]};
            species.p={storage=0,diffusion=1,points=[{at=[0,0],rate=1},{at=[1,1],rate=-1}]};time={end=2,frames=1}""");
        assertThat(List.of(u.min(), u.max()))
                .allSatisfy(value -> assertThat(value).isCloseTo(1, within(1e-6)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void soDoesAFlowTowardAPlateRoundAnAxis(int order) {
        assertThat(worstError(square(4) + "mesh.symmetry=cylindrical;mesh.order=" + order
                        + ";species.u={diffusion=1e-4,drift=['x','-2*y'],dirichlet={top=1},outflow=['right'],exact=1}"))
                .isLessThan(1e-7);
    }

    @Test
    void aWallThatAbsorbsLeavesItPositiveAtOrderTwo() {
        assertThat(Problems.u(
                                square(6)
                                        + "mesh.order=2;species.u={diffusion=1e-3,drift=[1,0],dirichlet={left=1},flux={bottom='-100*u'},outflow=['right']}")
                        .min())
                .isGreaterThan(-1e-7);
    }

    @Test
    void aSpeciesThatDoesNotReactWithItKeepsItsAccuracy() {
        String pair = interval(10)
                + "mesh.order=2;species.w={diffusion=0.01,source='-w',dirichlet={left=1}};species.u.dirichlet.all=1;";
        assertThat(solve(pair + "species.u.drift=[1e3]").species("w").integral())
                .isCloseTo(solve(pair).species("w").integral(), within(1e-12));
    }

    @Test
    void aJamRunsAgainstTheTrafficWithoutAWiggle() {
        Statistics u = quietly(interval(100) + """
            species.u={diffusion=0,drift=['1 - u'],initial='if(x < 0.705, 0.4, 0.9)',dirichlet={left=0.4,right=0.9}};
            time={end=1,frames=1};output.probes=[[0.405]]""");
        assertThat(u.max()).isCloseTo(0.9, within(1e-4));
        assertThat(u.probes().get(0)).isCloseTo(0.65, within(0.05));
    }

    @Test
    void aDensityInPhaseSpaceFindsItsEquilibriumWithoutDiffusionAlongOneAxis() {
        assertThat(worstError("""
            mesh.rectangle={from=[-5,-5],to=[5,5],cells=[30,30]};solver={stabilization='supg',subdomains=4};
            species.u={diffusion=[[0,0],[0,1]],drift=['y','-x - y'],initial=0.01,exact='exp(-(x^2 + y^2)/2)/(2*pi)'}""")).isLessThan(0.04);
    }

    @Test
    void anOutflowLetsAllOutThatCameIn() {
        Statistics u =
                quietly(interval(50) + "species.u={diffusion=0.01,drift=['1 + x'],flux={left=3},outflow=['right']}");
        assertThat(u.inflow().get("right")).isCloseTo(-3, within(1e-9));
        assertThat(u.min()).isCloseTo(1.5, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"if(t < 1, 1, 0)", "if(t > 201 and t < 202, 1, 0)", "exp(-pi*(t - 205)^2)"})
    void theSmearingOfAMomentIsSeenInALongRun(String drift) {
        Summary summary = solve(interval(60) + "mesh.periodic=['x']; time.end=400; species.u={diffusion=1e-7, drift=['"
                + drift + "'], initial='1 + sin(2*pi*x)', exact='1 + exp(-4e-7*pi^2*t)*sin(2*pi*x)'}");
        Statistics u = summary.species("u");
        assertThat(summary.warnings().toString()).contains("smears");
        assertThat(u.meshError().orElseThrow() / (u.l2Error().orElseThrow() / u.l2Norm()))
                .isBetween(0.5, 3.0);
    }

    @Test
    void aPulseThatTheMeshSmearsIsWarnedOf() {
        String pulse =
                "species.u={diffusion=1e-3,drift=[1],initial='exp(-400*(x - 0.2)^2)',outflow=['right']};time.end=0.5;";
        assertThat(warnings(interval(100) + pulse)).contains("too coarse");
        assertThat(quietly(interval(4000) + pulse).max()).isCloseTo(1 / Math.sqrt(1.8), withinPercentage(1));
    }

    /** The potential is Gouy and Chapman's. */
    @Test
    void ionsScreenAChargedWall() {
        Summary summary = solve("""
                mesh.interval={to=12,cells=200,grading=20};
                species.u={diffusion=1,drift=['-dx(phi)'],initial=1,dirichlet={right=1}};
                species.n={diffusion=1,drift=['dx(phi)'],initial=1,dirichlet={right=1}};
                species.phi={diffusion=1,storage=0,source='(u - n)/2',dirichlet={left=4,right=0}};
                species.phi.exact='2*log((1 + tanh(1)*exp(-x))/(1 - tanh(1)*exp(-x)))'""");
        assertThat(summary.warnings()).isEmpty();
        assertThat(summary.species("phi").l2Error().orElseThrow()).isLessThan(2e-3);
        assertThat(summary.species("n").max()).isCloseTo(Math.exp(4), withinPercentage(1e-4));
    }
}
