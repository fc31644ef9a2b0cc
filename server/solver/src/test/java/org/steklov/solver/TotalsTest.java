package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.failure;
import static org.steklov.solver.Problems.line;
import static org.steklov.solver.Problems.quietly;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.u;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.Text;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;

/** A closed system's steady state is the one with the totals that it starts with. */
class TotalsTest {
    private static String ring(int species) {
        return square(6) + "species.u.initial=4*x*y; species.u.source=s1 + s" + (species - 1) + " - 2*u;"
                + IntStream.range(1, species)
                        .mapToObj(s -> Text.format(
                                "species.s%d={diffusion=0.3,source='%s + %s - 2*s%d'};",
                                s, s == 1 ? "u" : "s" + (s - 1), s == species - 1 ? "u" : "s" + (s + 1), s))
                        .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "3 | time={end=0.01,then='steady'}",
                "7 | time={end=0.01,then='steady'}",
                "7 | time={end=1e6,then='steady'}",
                "4 | solver.preconditioner=sobolev"
            })
    void speciesInARingShareTheirTotal(int species, String settings) {
        double total = u(square(6) + "species.u.initial=4*x*y; time={end=1,scheme='euler',step=1}")
                .integral();
        Statistics u = quietly(ring(species) + settings);
        assertThat(u.min()).isCloseTo(total / species, withinPercentage(1e-4));
        assertThat(u.max()).isCloseTo(total / species, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "time={end=1e-3,then='steady'}"})
    void bindingSitesStayAtTheirNodes(String settings) {
        // Half of the sites are taken when u = 1, and they number 1 on average.
        Summary summary = solve(square(6)
                + "species.u.initial=1.5; species.u.source=c - u*b; species.b={diffusion=0,initial='2*x',source='c - u*b'}; species.c={diffusion=0,source='u*b - c'};"
                + settings);
        assertThat(summary.species("u").max()).isCloseTo(1, within(1e-6));
        assertThat(summary.species("c").max()).isCloseTo(1, within(1e-6));
        assertThat(summary.species("c").min()).isCloseTo(0, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time={end=1,then='steady'}",
                "time={end=8,then='steady'}",
                "time={end=0.1,then='steady',scheme='euler',step=0.01}"
            })
    void anEpidemicEndsWhereTimeTakesIt(String settings) {
        // No total fixes the end: it solves log(u) = 2 (u - 1).
        Statistics u = quietly(square(2)
                + "species.u.initial=1; species.u.source=-2*u*i; species.i={diffusion=1,initial=1e-6,source='2*u*i - i'}; species.r={diffusion=1,source='i'};"
                + settings);
        assertThat(u.max()).isCloseTo(0.2031879, within(1e-4));
    }

    @Test
    void theSteadyStateIsNotTheUnstableOneNearby() {
        assertThat(quietly(
                                square(2)
                                        + "species.u.initial=0.55; species.u.source=u*(1 - u)*(u - 0.5); time={end=0.1,then='steady'}")
                        .max())
                .isCloseTo(1, within(1e-6));
    }

    @Test
    void anOscillatorsSteadyStateComesWithAWarning() {
        Summary summary = solve(
                square(2)
                        + "species.u.initial=1.3; species.u.source=1 - 4*u + u^2*v; species.v={diffusion=1,initial=3,source='3*u - u^2*v'}; time={end=1,then='steady'}");
        assertThat(summary.species("v").max()).isCloseTo(3, within(1e-6));
        assertThat(summary.warnings().toString()).contains("not come to rest");
    }

    @Test
    void partnersInEqualAmountsUseEachOtherUp() {
        assertThat(quietly(
                                square(2)
                                        + "species.u.initial=1; species.u.source=-u*v; species.v={diffusion=1,initial=1,source='-u*v'}; time={end=1,then='steady'}")
                        .max())
                .isCloseTo(0, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aSpeciesThatReactsWithItselfEndsAsItsProduct(int order) {
        Summary summary = solve(
                square(8) + "constants.n=" + order
                        + "; species.u.initial=2*x; species.u.source=-n*u^n; species.w={diffusion=1,source='u^n'}; time={end=1,then='steady'}");
        assertThat(summary.warnings()).isEmpty();
        assertThat(summary.species("u").max()).isCloseTo(0, within(1e-8));
        assertThat(summary.species("w").min()).isCloseTo(1.0 / order, withinPercentage(1e-3));
    }

    @Test
    void growthWithoutEndIsNoSteadyState() {
        assertThat(failure(square(2) + "species.u.source=1 + u^2/(1 + u^2); time={end=1,then='steady'}"))
                .hasMessageContaining("no steady state");
    }

    @Test
    void totalsAreKeptInAnyUnits() {
        Summary summary = solve(
                square(4)
                        + "species.u.initial=3e-12; species.u.source=1e-21*v - 2*u; species.v={diffusion=1,source='2e21*u - v'}; time={end=0.01,then='steady'}");
        assertThat(summary.species("v").max()).isCloseTo(2e9, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "1 + u^2"})
    void aFloatingSpeciesKeepsTheMeanOfItsInitialValues(String diffusion) {
        Statistics u = quietly(
                "species.u.initial=5 + 2*y; species.u.flux={left=1,right=-1}; species.u.diffusion=" + diffusion);
        assertThat(u.integral()).isCloseTo(6, within(1e-7));
        assertThat(u.max() - u.min()).isCloseTo(diffusion.equals("1") ? 1 : 1.0 / 37, withinPercentage(0.01));
    }

    @Test
    void anUnstableStateIsLeftInKelvinToo() {
        assertThat(quietly(
                                square(2)
                                        + "species.u.initial=312; species.u.source=-(u - 300)*(u - 310)*(u - 320)/1000; time={end=1,then='steady'}")
                        .max())
                .isCloseTo(320, within(1e-5));
    }

    @Test
    void aRateThatCancelsOnlyAtUniformStatesConservesNothing() {
        // The cline is symmetric about its middle.
        assertThat(quietly("species.u={diffusion=0.01,initial=0.3,source='(x - 0.5)*u*(1 - u)'}")
                        .integral())
                .isCloseTo(0.5, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"species.u.velocity=[-1,0]", "species.u.source=dx(u)"})
    void aSedimentKeepsItsTotalInAClosedTube(String drift) {
        assertThat(quietly(line(100)
                                + "species.u.diffusion=0.2; species.u.initial=1; species.u.flux={left='u',right='-u'};"
                                + drift)
                        .max())
                .isCloseTo(5 / (1 - Math.exp(-5)), withinPercentage(0.1));
    }

    @Test
    void aTotalThatRoundingHidesFromTheStepsIsWarnedOf() {
        assertThat(solve(
                                square(2)
                                        + "species.u.initial=1; species.u.source=-1e-17*u; species.v={diffusion=1,source='1e-17*u - 1e-3*v'}; time={end=1e17,scheme='euler',step=1e15}")
                        .warnings()
                        .toString())
                .contains("rounding");
    }
}
