package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.failure;
import static org.steklov.solver.Problems.interval;
import static org.steklov.solver.Problems.quietly;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.unit;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.result.Frame;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;

/** What enters through the boundaries, and the integrals that a problem asks for. */
class InflowTest {
    private static double total(Statistics species) {
        return species.inflow().values().stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 9", "1, 2, 4", "2, 1, 7", "2, 2, 4", "3, 1, 3", "3, 2, 2"})
    void theBooksBalanceOnACoarseMesh(int dimension, int elements, int cells) {
        Summary summary = solve(unit(dimension, cells) + "mesh.order=" + elements + ";species.u.drift="
                + Collections.nCopies(dimension, "'3*x - u'") + """
                ;species.u.diffusion=1 + u^2;species.u.source=exp(x) - 4*u;species.u.dirichlet.left=1 + y;species.u.flux.right=-u^2;
                species.u.outflow=['right'];output.integrals.made=exp(x) - 4*u;solver.mass=consistent""");
        assertThat(total(summary.species("u"))).isCloseTo(-summary.integrals().get("made"), within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "mesh.order=2", "solver.preconditioner=direct", "time.scheme=euler;time.step=0.01"})
    void inTimeTheyBalanceWhatIsStored(String variant) {
        Summary summary = solve(square(8) + "species.u.storage=2;species.u.source=1;species.u.dirichlet.left=sin(9*t);"
                + "species.u.flux.top=t;time.end=0.2;output.integrals.stored=2*dt(u);" + variant);
        assertThat(total(summary.species("u")) + 1)
                .isCloseTo(summary.integrals().get("stored"), within(1e-6));
        assertThat(summary.species("u").inflow().get("top")).isCloseTo(0.2, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void sidesThatShareACornerEachHaveTheirOwn(int elements) {
        Statistics u = Problems.u(square(4) + "species.u.dirichlet.all=3*x + y;mesh.order=" + elements);
        Map.of("left", -3.0, "right", 3.0, "bottom", -1.0, "top", 1.0)
                .forEach((side, exact) -> assertThat(u.inflow().get(side)).isCloseTo(exact, within(1e-7)));
    }

    @Test
    void aShellLetsThroughWhatTheWholeSphereDoes() {
        Statistics u = quietly(
                "mesh={interval={from=1,to=2,cells=20},order=2,symmetry='spherical'};species.u.dirichlet={left=1,right=0}");
        assertThat(u.inflow().get("left")).isCloseTo(8 * Math.PI, withinPercentage(1e-4));
    }

    @Test
    void aPointsRateMayUseTheSpeciesThere() {
        // The tent's height h has 4 h = 3 - 2 h.
        Statistics u =
                Problems.u(interval(10) + "species.u.dirichlet.all=0;species.u.points=[{at=[0.5],rate='3 - 2*u'}]");
        assertThat(u.max()).isCloseTo(0.5, within(1e-9));
        assertThat(total(u)).isCloseTo(-2, within(1e-9));
    }

    @Test
    void regionsAndBoundariesByAConditionHaveTheirSizes() {
        Summary summary = solve(square(8) + """
                regions={core='x < 0.5 and y < 0.25',rest='not core'};boundaries={heater='left and y > 0.75',foot='core'};
                species.u.flux.heater=8;species.u.dirichlet.right=0;
                output.integrals={rest={of=1,over='rest'},foot={of='x + y',over='foot'}}""");
        assertThat(summary.integrals().get("rest")).isCloseTo(0.875, within(1e-12));
        assertThat(summary.integrals().get("foot")).isCloseTo(0.125 + 0.03125, within(1e-12));
        assertThat(summary.species("u").inflow().get("heater")).isCloseTo(2, within(1e-12));
        assertThat(summary.species("u").inflow().get("right")).isCloseTo(-2, within(1e-7));
    }

    @Test
    void anIntegralSaysWhichItMeansIfARegionAndABoundaryShareAName() {
        String both = square(4) + "regions.left=x < 0.5;species.u.dirichlet.all=0;";
        assertThat(failure(both + "output.integrals.a={of=1,over='left'}")).hasMessageContaining("\"boundary left\"");
        assertThat(solve(both + "output.integrals={a={of=1,over='region left'},b={of=1,over='boundary left'}}")
                        .integrals())
                .containsEntry("a", 0.5)
                .containsEntry("b", 1.0);
    }

    @Test
    void framesComeAtTheirTimesAndTheLineHasItsValues() {
        List<Frame> frames = Problems.frames(square(4) + """
                species.u={diffusion=1,source=1,initial='x',dirichlet={left='t',right='1 + t'}};time={end=3,times=[0.1,2]};
                output.line={from=[0,0.3],to=[2,0.3],points=5};output.integrals.all=u""");
        assertThat(frames).extracting(Frame::time).startsWith(0.0, 0.1, 2.0).endsWith(3.0);
        assertThat(frames.get(2).integrals().get("all")).isCloseTo(2.5, within(1e-5));
        List<Double> line =
                frames.get(frames.size() - 1).section().orElseThrow().values().get(0);
        assertThat(line.get(1)).isCloseTo(3.5, within(1e-5));
        assertThat(line.get(4)).isNaN();
    }

    /** The layer has a fifth of the width, and the flow is the difference over the sum of the resistances. */
    @ParameterizedTest
    @CsvSource({
        "1e-6, 1e-3, 0, multigrid",
        "1e-6, 1e-3, 0, sobolev",
        "1e-8, 1, 0, multigrid",
        "1, 1e-5, 0, multigrid",
        "1e-6, 1e-3, 1e-30*u^2, multigrid"
    })
    void aHighBaseLevelSpoilsNoFlow(double insulator, double difference, String source, String preconditioner) {
        Statistics u = Problems.quietly(square(40) + "species.u.diffusion=if(abs(x - 0.5) < 0.1, " + insulator
                + ", 1); species.u.initial=300; species.u.dirichlet={right=300,left=" + (300 + difference)
                + "}; species.u.source=" + source + "; solver.preconditioner=" + preconditioner);
        double flow = difference / (0.8 + 0.2 / insulator);
        assertThat(u.inflow().get("left")).isCloseTo(flow, withinPercentage(0.1));
        assertThat(u.inflow().get("right")).isCloseTo(-flow, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({"sobolev, 300.001", "sobolev, 301", "multigrid, 300.001", "multigrid, 301"})
    void norDoesALooseTolerance(String preconditioner, double left) {
        Statistics u = Problems.quietly(square(96) + "species.u.dirichlet={left=" + left
                + ",right=300};solver={tolerance=1e-4,subdomains=16};solver.preconditioner=" + preconditioner);
        assertThat(u.inflow().get("left")).isCloseTo(left - 300, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({"sobolev", "multigrid"})
    void norDoesARunInTimeBeforeIt(String preconditioner) {
        Statistics u =
                Problems.quietly(square(64) + "species.u.initial=300;species.u.dirichlet={left=300.0001,right=300};"
                        + "time={end=1,frames=1,then='steady'};solver.preconditioner=" + preconditioner);
        assertThat(u.inflow().get("left")).isCloseTo(1e-4, withinPercentage(0.1));
    }

    /** The right wall lies behind an insulator of resistance 2000. The flow is what drives it over all the resistance in its way. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dirichlet={left=310,right=300,inner=300.01} | 0.01 | 2000.6",
                "dirichlet.all=300;species.u.source=if(x < 0.4, 1, 0);species.u.flux={top=0,bottom=0} | 0.08 | 2000.8",
                "dirichlet.right=300;species.u.flux.left=10*(300.1 - u) | 0.1 | 2000.9"
            })
    void norDoesALargerFlowBesideIt(String conditions, double drive, double resistance) {
        Statistics u = Problems.quietly(square(40) + """
                regions={near='x < 0.2',far='not near'};boundaries.inner={between=['near','far']};solver.preconditioner=multigrid;
                species.u.diffusion=if(abs(x - 0.5) < 0.1, 1e-4, 1);species.u.""" + conditions);
        assertThat(u.inflow().get("right")).isCloseTo(-drive / resistance, withinPercentage(0.1));
    }

    /** The solution is 2 + sin(pi x)^2 sin(pi y)^2, which meets every side without a slope. */
    @Test
    void aFlowThatIsRightlyNothingAsksForNoCorrection() {
        Summary summary = solve(square(96) + """
                species.u.source=-2*pi^2*(cos(2*pi*x)*sin(pi*y)^2 + sin(pi*x)^2*cos(2*pi*y));species.u.dirichlet.all=2;
                solver={preconditioner='sobolev',subdomains=[4,4],tolerance=1e-6}""");
        assertThat(summary.species("u").max()).isCloseTo(3, within(1e-3));
        assertThat(summary.linearIterations())
                .isEqualTo(summary.residualHistory().size() - 1);
    }
}
