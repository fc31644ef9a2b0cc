package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.failure;
import static org.steklov.solver.Problems.interval;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.result.Summary;

/** Equilibria that are steep, that form loops, or that start from nothing. */
class EquilibriaTest {
    private static final String HALVES = "regions={a='x < 0.5',b='not a'}; boundaries.m={between=['a','b']};";

    /** Three materials meet at the middle. The potential is 1 - x in all, so nothing passes between the two on the right. */
    private static final String JUNCTION = square(6) + """
        regions={a='x < 0.5',b='x > 0.5 and y < 0.5',c='x > 0.5 and y > 0.5'};
        boundaries={ab={between=['a','b']},ac={between=['a','c']},bc={between=['b','c']}};
        species.u={region='a',diffusion=1,dirichlet={left=1}};
        species.v={region='b',diffusion=0.5,dirichlet={right=0}};
        species.w={region='c',diffusion=0.25,dirichlet={right=0}};
        reactions.ab={equation='u <-> v',region='ab',equilibrium='v - 2*u'};
        reactions.ac={equation='u <-> w',region='ac',equilibrium='w - 4*u'};
        reactions.bc={equation='v <-> w',region='bc',equilibrium='w - 2*v'};
        """;

    private static Summary quietly(String overrides) {
        Summary summary = solve(overrides);
        assertThat(summary.warnings()).isEmpty();
        return summary;
    }

    @ParameterizedTest
    @ValueSource(strings = {"mesh.order=1", "mesh.order=2; solver.subdomains=4", "time.end=10"})
    void threeMaterialsMayMeet(String how) {
        Map<String, Double> inflow = quietly(JUNCTION + how).species("v").inflow();
        assertThat(inflow.get("ab")).isCloseTo(0.5, within(1e-6));
        assertThat(inflow.get("bc")).isCloseTo(0, within(1e-6));
    }

    @Test
    void constantsThatDisagreeRoundALoopAreRefused() {
        assertThat(failure(JUNCTION + "reactions.bc.equilibrium=w - 3*v"))
                .hasMessageContaining("contradicts the equilibria");
    }

    @Test
    void bothFormsOfABufferCrossAMembrane() {
        Summary summary = quietly(interval(10) + HALVES + """
        species={u={region='a',diffusion=1,dirichlet={left=1}},p={region='a',diffusion=1},v={region='b',diffusion=1,dirichlet={right=0}},q={region='b',diffusion=1}};
        reactions.left={equation='u <-> p',equilibrium='p - 2*u'}; reactions.right={equation='v <-> q',equilibrium='q - 2*v'};
        reactions.free={equation='u <-> v',region='m',equilibrium='v - u'}; reactions.bound={equation='p <-> q',region='m',equilibrium='q - p'}""");
        assertThat(summary.species("v").inflow().get("m")).isCloseTo(1, within(1e-6));
        assertThat(summary.species("q").inflow().get("m")).isCloseTo(2, within(1e-6));
    }

    @Test
    void anAdsorbedLayerMayEndOnADirichletSide() {
        assertThat(quietly(
                                square(8)
                                        + "species.u.dirichlet={left=1,right=0}; species.s={region='top',diffusion=1}; reactions.r={equation='u <-> s',equilibrium='s - 2*u'}")
                        .species("u")
                        .inflow()
                        .get("left"))
                .isCloseTo(3, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"time.end=5", "time={end=5,scheme='euler',step=0.1}"})
    void anAcidNeutralizesABase(String how) {
        Summary summary = quietly(interval(20) + """
        regions={a='x < 0.5',b='not a'}; species.u.initial={a=0.1,b=0}; species.v={diffusion=1,initial={a=0,b=0.05}};
        reactions.water={equation='<-> u + v',equilibrium='u*v - 1e-14'};""" + how);
        assertThat(summary.species("u").min()).isCloseTo(0.025, withinPercentage(1e-3));
        assertThat(summary.species("v").max()).isCloseTo(4e-13, withinPercentage(1e-3));
    }

    /** The steady flux is 1 - u before the membrane and 4 v behind it, times 2. */
    @ParameterizedTest
    @ValueSource(strings = {"u - sqrt(v)", "v - u^2"})
    void sievertsLawHoldsFromAnEmptyStart(String law) {
        Summary summary = quietly(interval(60) + HALVES
                + "time.end=10; species.u={region='a',diffusion=1,dirichlet={left=1}}; species.v={region='b',diffusion=4,dirichlet={right=0}}; reactions.r={equation='u <-> v',region='m',equilibrium='"
                + law + "'}");
        assertThat(summary.species("u").min()).isCloseTo((Math.sqrt(17) - 1) / 8, within(1e-5));
    }

    @Test
    void hydrogenWithATrapCrossesAWallThatHeatsUpAndEndsAtItsSteadyState() {
        String wall = """
        mesh.interval={to=2e-3,cells=60}; regions={a='x < 1e-3',b='not a'}; boundaries.m={between=['a','b']}; definitions.kT=8.617e-5*T;
        species.T={diffusion=100,storage=2e6,initial=300,dirichlet={left=1200,right=400}};
        species.u={region='a',diffusion='4e-7*exp(-0.39/kT)',dirichlet={left=1e22}};
        species.v={region='b',diffusion='6.6e-7*exp(-0.39/kT)',dirichlet={right=0}}; species.q={region='a',diffusion=0};
        reactions.trap={equation='u <-> q',rate='1e-16*exp(-0.39/kT)*u*(6e25 - q) - 1e13*exp(-1/kT)*q'};
        reactions.r={equation='u <-> v',region='m',equilibrium='u/(1.87e24*exp(-1.04/kT)) - v/(3.14e24*exp(-0.57/kT))'};
        """;
        assertThat(solve(wall + "time.end=1e6").species("v").integral())
                .isCloseTo(solve(wall).species("v").integral(), withinPercentage(0.01));
    }

    @Test
    void aConditionIsNoEquilibrium() {
        assertThat(failure("species.v.diffusion=1; reactions.r={equation='u <-> v',equilibrium='v == 2*u'}"))
                .hasMessageContaining("write v - K*u");
    }
}
