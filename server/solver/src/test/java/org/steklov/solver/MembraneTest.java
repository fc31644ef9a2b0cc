package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.cube;
import static org.steklov.solver.Problems.failure;
import static org.steklov.solver.Problems.interval;
import static org.steklov.solver.Problems.order;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.unit;
import static org.steklov.solver.Problems.worstError;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.SteklovException;
import org.steklov.problem.SolverOptions;
import org.steklov.result.Summary;

/** Species on either side of a membrane, against closed forms. */
class MembraneTest {
    private static final String PARTS = "regions.b=not a; boundaries.m={between=['a','b']};";
    private static final String HALVES = "regions.a=x < 0.43;" + PARTS;
    private static final String BUBBLE = "regions.a=(x - 0.5)^2 + (y - 0.48)^2 + (z - 0.1)^2 < 0.1;" + PARTS;

    /** A round nucleus of radius 1/2 in a field along x, with a permeability of 2. */
    private static String nucleus(int dimension, int cells) {
        String corner = String.join(",", Collections.nCopies(dimension, "-1"));
        double dipole = Math.pow(0.5, dimension) / (2 * dimension - 1);
        String outside = "x*(1 + " + dipole + "/(x^2 + y^2 + z^2)^" + dimension / 2.0 + ")";
        return unit(dimension, cells) + "mesh." + (dimension == 2 ? "rectangle" : "box") + ".from=[" + corner
                + "]; regions.a=x^2 + y^2 + z^2 < 0.25;" + PARTS
                + "species.u={region='a',diffusion=1,exact='x*" + dimension / (2.0 * dimension - 1)
                + "'}; species.v={region='b',diffusion=1,exact='" + outside + "',dirichlet={all='" + outside + "'}};"
                + "reactions.r={equation='u <-> v',region='m',forward=2,backward=2};";
    }

    @ParameterizedTest
    @CsvSource({"2, 24", "3, 10"})
    void aRoundMembraneCostsNoOrder(int dimension, int cells) {
        assertThat(order(count -> nucleus(dimension, count), cells)).isBetween(1.75, 2.3);
    }

    @Test
    void speciesHaveUnknownsOnlyWhereTheyLive() {
        Summary summary = solve(
                interval(100) + HALVES
                        + "species.u={region='a',diffusion=1,dirichlet={all=1}}; species.v={region='b',diffusion=1,dirichlet={right=3}}; output.probes=[[0.2],[0.43],[0.9]]");
        assertThat(summary.unknowns()).isEqualTo(102);
        assertThat(summary.species("u").integral()).isCloseTo(0.43, within(1e-9));
        assertThat(summary.species("v").min()).isCloseTo(3, within(1e-9));
        assertThat(summary.species("u").probes())
                .extracting(value -> value.isNaN())
                .containsExactly(false, false, true);
        assertThat(summary.species("v").probes())
                .extracting(value -> value.isNaN())
                .containsExactly(true, false, false);
    }

    @ParameterizedTest
    @EnumSource(SolverOptions.Preconditioning.class)
    void everyPreconditionerGivesTheSameAnswer(SolverOptions.Preconditioning preconditioner) {
        String problem = nucleus(2, 24) + "solver.subdomains=12;";
        assertThat(worstError(problem + "solver.preconditioner=" + SolverOptions.spelling(preconditioner)))
                .isCloseTo(worstError(problem + "solver.subdomains=1"), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "forward=1e-2,backward=1e-2",
                "forward=3,backward=1",
                "forward=1e4,backward=1e4",
                "equilibrium='v - 2*u'"
            })
    void aMembraneAtMostDoublesTheIterations(String law) {
        for (String regions : List.of(BUBBLE, "regions.a=x < 0.5;" + PARTS)) {
            String plain = square(64) + regions
                    + "solver={subdomains=16,preconditioner='sobolev'}; species.u={diffusion=1,source='1 + x',dirichlet={right=0}};";
            String parted = plain
                    + "species.u={region='a',diffusion=1,source='1 + x'}; species.v={region='b',diffusion=1,source='1 + x',dirichlet={right=0}}; reactions.r={equation='u <-> v',region='m',"
                    + law + "}";
            assertThat(solve(parted).linearIterations())
                    .as(regions)
                    .isLessThanOrEqualTo(2 * solve(plain).linearIterations());
        }
    }

    /** Resistances in series: 0.43 / 2, that of the contact, and 0.57 / 5 behind a partition. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "reactions.r={equation='u <-> v',region='m',forward=4,backward=8} | 0.693",
                "species.u.flux.m=8*v - 4*u; species.v.flux.m=4*u - 8*v | 0.693",
                "reactions.r={equation='u <-> v',region='m',equilibrium='2*v - u'} | 0.443"
            })
    void aWallLetsThroughWhatItsResistancesAllow(String contact, double resistance) {
        for (int dimension = 1; dimension <= 3; dimension++) {
            for (int order = 1; order <= 2; order++) {
                Summary summary = solve(unit(dimension, 4) + "mesh.order=" + order + "; solver.subdomains=3;" + HALVES
                        + "species.u={region='a',diffusion=2,dirichlet={left=1}}; species.v={region='b',diffusion=5,dirichlet={right=0}};"
                        + contact);
                assertThat(summary.warnings()).isEmpty();
                assertThat(List.of(
                                summary.species("u").inflow().get("left"),
                                -summary.species("u").inflow().get("m"),
                                summary.species("v").inflow().get("m"),
                                -summary.species("v").inflow().get("right")))
                        .allSatisfy(flow -> assertThat(flow).isCloseTo(1 / resistance, within(1e-6)));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time.end=0.3",
                "time.end=0.3; solver.preconditioner=sobolev",
                "time={end=0.3,scheme='euler',step=0.05}",
                "time={end=0.1,scheme='crank-nicolson',step=0.01}; mesh.order=2",
                "time={end=0.1,then='steady'}",
                "mesh.order=1",
                "time.end=0.3; mesh.symmetry=cylindrical",
                "time.end=0.1; mesh.order=2; species.v.drift=[20,0]"
            })
    void totalsAreKeptAcrossAMembraneAndOnIt(String how) {
        String closed = square(10) + BUBBLE
                + "solver.subdomains=4; species.u={region='a',diffusion=1,initial=3,storage=2}; species.v={region='b',diffusion=0.5,initial=1}; species.s={region='m',diffusion=0.1,initial=0.5};"
                + "reactions.p={equation='u <-> 2 v',region='m',rate='3*u/(1 + u) - v^2'}; reactions.q={equation='u + v <-> s',forward=1,backward=2};"
                + "output.integrals={total='4*u + v + 3*s',a={of='1',over='a'},b={of='1',over='b'},m={of='1',over='m'}};"
                + how;
        Map<String, Double> found = solve(closed).integrals();
        assertThat(found.get("total"))
                .isCloseTo(12 * found.get("a") + found.get("b") + 1.5 * found.get("m"), withinPercentage(1e-5));
    }

    @Test
    void explicitAndImplicitStepsAgree() {
        String problem = cube(6) + BUBBLE
                + "species.u={region='a',diffusion=1,initial='3 + x'}; species.v={region='b',diffusion='0.5 + v'}; species.s={region='top',diffusion=0.1};"
                + "reactions.p={equation='u -> v',region='m',forward=2}; reactions.q={equation='v <-> s',forward=5,backward=1}; time={end=0.3,tolerance=1e-6};";
        Summary explicit = solve(problem);
        Summary implicit = solve(problem + "solver.preconditioner=direct");
        assertThat(explicit.evaluations()).isPositive();
        assertThat(implicit.evaluations()).isZero();
        for (String name : List.of("u", "v", "s")) {
            assertThat(explicit.species(name).l2Norm())
                    .isCloseTo(implicit.species(name).l2Norm(), withinPercentage(1e-3));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time.end=20",
                "time={end=20,scheme='euler',step=0.5}",
                "time={end=8,scheme='crank-nicolson',step=0.02}",
                "time={end=0.1,then='steady'}",
                "mesh.order=1"
            })
    void anEquilibriumIsReachedFromAStartThatIsOutOfIt(String how) {
        // 0.43 u + 0.57 u^2 is the total of 2.15 at the start.
        Summary summary = solve(interval(10) + HALVES
                + "species.u={region='a',diffusion=1,initial=5}; species.v={region='b',diffusion=1}; reactions.r={equation='u <-> v',region='m',equilibrium='v - u^2'};"
                + how);
        double level = (Math.sqrt(0.43 * 0.43 + 4 * 0.57 * 2.15) - 0.43) / (2 * 0.57);
        assertThat(summary.species("u").max()).isCloseTo(level, within(1e-4));
        assertThat(summary.species("u").integral() + summary.species("v").integral())
                .isCloseTo(2.15, within(1e-6));
    }

    @Test
    void anEquilibriumInTheCellsRetardsASpecies() {
        // Three parts in four are bound, so the wave decays at a quarter of its rate.
        assertThat(worstError(interval(100)
                        + "time.end=0.2; definitions.wave=1 + cos(pi*x)*exp(-pi^2*t/4); species.u={diffusion=1,initial='4*wave',exact='wave'}; species.q={diffusion=0,exact='3*wave'};"
                        + "reactions.r={equation='u <-> q',equilibrium='q - 3*u'}"))
                .isLessThan(1e-4);
    }

    @Test
    void anEquilibriumMayEndOnADirichletPart() {
        IntFunction<String> problem = cells -> square(cells) + HALVES
                + "definitions.w=exp(x)*sin(y + 0.3); species.u={region='a',diffusion=2,exact='w',dirichlet={all='w'}}; species.v={region='b',diffusion=1,exact='2*w',dirichlet={all='2*w'}};"
                + "reactions.r={equation='u <-> v',region='m',equilibrium='v - 2*u'}";
        assertThat(order(problem, 14)).isBetween(1.7, 2.4);
    }

    @Test
    void eachIslandOfARegionKeepsItsOwnTotal() {
        Summary summary = solve(interval(20) + "regions.a=x < 0.2 or x > 0.7;" + PARTS
                + "output.probes=[[0.1],[0.9]]; species.u={region='a',diffusion=1,initial='if(x < 0.5, 2, 8)'}; species.w={region='a',diffusion=2};"
                + "species.v={diffusion=1,initial=1}; reactions.r={equation='u + v <-> w + v',forward=3,backward=1}");
        assertThat(summary.species("w").probes().get(0)).isCloseTo(1.5, within(1e-7));
        assertThat(summary.species("w").probes().get(1)).isCloseTo(6, within(1e-7));
    }

    @Test
    void aFrontReachesAMembraneInFewMoreStepsThanItWouldPass() {
        String plain = interval(200) + HALVES
                + "time.end=0.1; solver.preconditioner=direct; species.u={diffusion=1,dirichlet={left=1}};";
        assertThat(solve(
                                plain
                                        + "species.u.region=a; species.v={region='b',diffusion=1}; reactions.r={equation='u <-> v',region='m',forward=5,backward=5}")
                        .timeSteps())
                .isLessThanOrEqualTo(2 * solve(plain).timeSteps());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "reactions.r={equation='u -> v',forward=1} | reactions.r.equation | never meet",
                "reactions.r={equation='u -> v',forward=1,region='left'} | reactions.r.region | never meet on 'left'",
                "reactions.r={equation='u -> ',rate='v'} | reactions.r.rate | 'v' lives only in 'b'",
                "reactions.r={equation='u -> v',region='m',rate='dx(u)'} | reactions.r.rate | gradient",
                "reactions.r={equation='u <-> v',region='m',equilibrium='x'} | reactions.r.equilibrium | uses no species",
                "reactions.r={equation='u <-> v',region='m',equilibrium='u - v',rate=1} | reactions.r.equilibrium | by itself",
                "species.u.source=v | species.u.source | no value in region 'a'",
                "species.u.cross_diffusion.v=1 | species.u.cross_diffusion.v | 'v' lives only in 'b'",
                "species.u.flux.top=v | species.u.flux.top | has no value near",
                "species.u.flux.m=dx(v) | species.u.flux.m | not known on this side",
                "species.u.dirichlet.right=0 | species.u.dirichlet.right | not on the edge",
                "species.u.flux.right=1 | species.u.flux.right | not on the edge",
                "species.u.points=[{at=[0.9,0.5],rate=1}] | species.u.points.1.at | lives only in 'a'",
                "species.u.region=['a','m'] | species.u.region | both regions and boundaries",
                "species.u.region=c | species.u.region | no region or boundary 'c'",
                "output.integrals.i=u*v | output.integrals.i | never meet",
                "regions.c=x < 0.1; boundaries.n={between=['b','c']} | boundaries.n | never meet",
                "regions.c=x < 0.1; boundaries.n={between=['a','c']} | boundaries.n | overlap",
                "species.v.dirichlet={}; species.u.dirichlet={}; species.u.source=0; reactions.r={equation='u <-> v',region='m',forward=1,backward=1} | species | singular"
            })
    void mistakesAreNamed(String overrides, String key, String words) {
        SteklovException failure = failure(square(6) + HALVES
                + "species.u={region='a',diffusion=1,dirichlet={left=1}}; species.v={region='b',diffusion=1,dirichlet={right=0}};"
                + overrides);
        assertThat(failure).hasMessageContaining(words);
        assertThat(failure.key()).isEqualTo(key);
    }

    /** On a ring, u is coth(1/4)/4 + 1/4 at both ends of its half, and a parabola between them. */
    @ParameterizedTest
    @CsvSource({"1, 1", "2, 2", "3, 1"})
    void aPeriodicSideMayBePartOfAMembrane(int dimension, int order) {
        Summary summary = solve(
                unit(dimension, 8) + "mesh.periodic=['x']; solver.subdomains=3; mesh.order=" + order
                        + "; regions.a=x < 0.5;" + PARTS
                        + "species.u={region='a',diffusion=1,source=1}; species.v={region='b',diffusion=1,source='-v'}; reactions.r={equation='u <-> v',region='m',forward=1,backward=1}; output.integrals.area={of='1',over='m'}");
        assertThat(summary.integrals().get("area")).isCloseTo(2, within(1e-9));
        double atTheEnds = 0.25 / Math.tanh(0.25) + 0.25;
        assertThat(summary.species("u").integral()).isCloseTo(atTheEnds / 2 + 1.0 / 96, within(1.5e-3));
    }

    @ParameterizedTest
    @CsvSource({"a, all", "a, m", "h, all"})
    void aRegionThatEndsOnAPeriodicSideHasItsEdgeThere(String region, String edge) {
        String ends = region.equals("a")
                ? "mesh.rectangle.cells=[8,1]; mesh.periodic=['x','y'];"
                : square(8) + "mesh.periodic=['x'];";
        Summary summary =
                solve(ends + "regions.a=x < 0.5;" + PARTS + (region.equals("h") ? "boundaries.h=top and a;" : "")
                        + "species.u={region='" + region + "',diffusion=1,source=1,dirichlet={" + edge + "=0}}");
        assertThat(summary.species("u").max()).isCloseTo(1.0 / 32, within(1e-8));
    }

    @Test
    void aConditionChoosesAPartOfAMembrane() {
        assertThat(solve(
                                square(8) + HALVES
                                        + "boundaries.patch=m and y > 0.75; species.u.dirichlet.all=0; output.integrals.area={of='1',over='patch'}")
                        .integrals()
                        .get("area"))
                .isCloseTo(0.25, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 1", "2, 2", "3, 2"})
    void initialValuesByRegionKeepWhatIsStored(int dimension, int order) {
        Summary summary = solve(unit(dimension, 4) + "mesh.order=" + order + ";" + HALVES
                + "species.u={diffusion=1,storage={a=3,b=1},initial={a=1,b=0}}");
        assertThat(summary.species("u").max()).isCloseTo(3 * 0.43 / (3 * 0.43 + 0.57), within(1e-7));
    }

    @Test
    void aVelocityThroughAMembraneIsWarnedOfAndOneAlongItIsNot() {
        String layers = square(8) + HALVES
                + "species.u={region='a',diffusion=1,dirichlet={left=1}}; species.v={region='b',diffusion=1}; reactions.r={equation='u <-> v',region='m',forward=1,backward=1};";
        assertThat(solve(layers + "species.u.velocity=[1,0]").warnings())
                .singleElement()
                .asString()
                .contains("through a membrane");
        assertThat(solve(layers + "species.u.velocity=[0,1]").warnings()).isEmpty();
    }

    @Test
    void anIntegralsSumIsTakenApartHoweverItIsNested() {
        String halves = interval(4) + HALVES
                + "species.u={region='a',diffusion=1,initial=1}; species.v={region='b',diffusion=1,initial=2}; definitions.d0=u - v/4;";
        String doubled = IntStream.range(0, 16)
                .mapToObj(i -> "definitions.d" + (i + 1) + "=d" + i + " + d" + i + ";")
                .collect(Collectors.joining());
        assertThat(solve(halves + doubled + "output.integrals.total=d16")
                        .integrals()
                        .get("total"))
                .isCloseTo(65536 * (0.43 - 0.57 / 2), withinPercentage(1e-6));
        assertThat(failure(halves + "output.integrals.total=d0 + 1")).hasMessageContaining("the one without a species");
    }

    @Test
    void crankNicolsonRefusesACapacitorBetweenPotentials() {
        assertThat(failure(
                                interval(4) + HALVES
                                        + "time={end=1,scheme='crank-nicolson',step=0.1}; species.u={region='a',storage=0,diffusion=1,flux={left=1}}; species.v={region='b',storage=0,diffusion=1,dirichlet={right=0}}; reactions.r={equation='u -> v',region='m',rate='dt(u - v) + u - v'}")
                        .key())
                .isEqualTo("time.scheme");
    }
}
