package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.failure;
import static org.steklov.solver.Problems.interval;
import static org.steklov.solver.Problems.quietly;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.worstError;

import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.SteklovException;
import org.steklov.result.Frame;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;

/** Species that store more or less than their value, or nothing. */
class StorageTest {
    private static final String MELTING = """
            species.u={diffusion=0,cross_diffusion={T=1},dirichlet={left=2}};
            species.T={diffusion=0,storage=0,source='max(u - 1, 0) + min(u, 0) - T'};""";

    @Test
    void twoBodiesMeetAtTheMeanByTheirCapacities() {
        String bar = interval(40) + "regions={a='x < 0.5',b='not a'};species.u.storage={a=3,b=1};species.u.initial=x;";
        for (String time : List.of("", "time.end=20", "time={end=0.01,then='steady'}")) {
            Statistics u = quietly(bar + time);
            assertThat(List.of(u.min(), u.max()))
                    .allSatisfy(level -> assertThat(level).isCloseTo(0.375, within(1e-4)));
        }
    }

    @Test
    void aStorageThatGrowsWithTheSpeciesSlowsIt() {
        // u + u^2/2 = t.
        assertThat(quietly(interval(4) + "species.u.storage=1 + u;species.u.source=1;time.end=4")
                        .max())
                .isCloseTo(2, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"2*u, 1e-6", "'if(u < 0.5, 0, 1)', 0.501"})
    void whereItIsZeroAtFirstTheSpeciesLeapsNoFurtherThanItMay(String storage, double beyond) {
        String bar =
                interval(40) + "species.u={storage='" + storage + "',diffusion=0.01,dirichlet={left=1}};time.end=0.1;";
        assertThat(Problems.u(bar).integral())
                .isCloseTo(Problems.u(bar + "species.u.initial=" + beyond).integral(), within(2e-3));
    }

    @Test
    void thatLeapTakesNoTimeThatAnEarlyFrameWouldShow() {
        IntFunction<Double> stored =
                decades -> Problems.frames(interval(20) + "species.u={storage='2*u',diffusion=1,dirichlet={left=1}};"
                                + "time={times=[1e-3],end=1e" + decades + "}")
                        .get(1)
                        .species()
                        .get(0)
                        .integral();
        assertThat(stored.apply(7)).isCloseTo(stored.apply(0), withinPercentage(0.1));
    }

    @Test
    void aSoilFillsUpAfterItsWaterTableIsRaised() {
        String soil = interval(20) + """
            definitions.S='(1 + 4*max(-u, 0)^2)^-0.5';time={end=0.5,frames=1};
            species.u={storage='1.2*max(-u, 0)*S^3',diffusion='S^3',initial='0.3 - x',dirichlet={left=0.6}};""";
        assertThat(Problems.u(soil).integral())
                .isCloseTo(Problems.u(soil + "time.scheme=euler;time.step=2e-3").integral(), within(2e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"u^3", "-1/u"})
    void noLeapCarriesASolutionBeyondItsEnd(String source) {
        assertThat(failure(interval(2) + "species.u={storage='1 + u',diffusion=1,initial=1,source='" + source
                                + "'};time.end=9")
                        .kind())
                .isEqualTo(SteklovException.Kind.NO_CONVERGENCE);
    }

    @Test
    void aFluxMayHoldAllTheStorage() {
        assertThat(
                        worstError(
                                interval(4)
                                        + "species.u={storage=0,diffusion=1,dirichlet={left=0},flux={right='1 - dt(u)'},exact='x*(1 - exp(-t))'};time.end=1"))
                .isLessThan(1e-5);
    }

    @Test
    void aRateHasTheJumpOfABoundaryValueInIt() {
        Summary summary = solve(interval(10)
                + "species.u.dirichlet.left=if(t > 0.3, 2, 1);species.w={diffusion=0,source='dt(u)'};time.end=1");
        assertThat(summary.species("w").integral())
                .isCloseTo(summary.species("u").integral(), within(1e-9));
    }

    @Test
    void aSorbedAmountAsASpeciesKeepsTheTotalThroughAJump() {
        Summary summary = solve(interval(2) + "species.u.initial=1;species.u.source=-dt(q);time.end=1;"
                + "species.q={storage=0,diffusion=0,source='if(t < 0.5, 9, 1)*u - q'}");
        assertThat(summary.species("u").max()).isCloseTo(5, within(1e-6));
    }

    @Test
    void aThinFilmSpreadsAsItsSimilaritySolution() {
        assertThat(worstError("""
            mesh.interval={to=2,cells=50};time={end=0.05,frames=1,tolerance=1e-3};
            species.u={diffusion=0,cross_diffusion={p='u'},initial='max(0, 1 - x^2)^2 + 1e-4'};
            species.u.exact='max(0, 1 - x^2/(1 + 120*t)^0.4)^2/(1 + 120*t)^0.2';
            species.p={storage=0,diffusion=0,cross_diffusion={u=1},source='p'}""")).isLessThan(5e-3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "species.u.source=-dt(u^2);time.end=1 | species.u.source | not linear",
                "species.u.source=-dt((t > 0.5)*u);time.end=1 | species.u.source | jump",
                "species.u.source=dx((x > 0.5)*u) | species.u.source | jump",
                "species.u.storage=1 + u;species.u.initial=x | species.u.storage | then =",
                "species.u={storage=0,diffusion=1,drift=[1],initial=1} | species.u.storage | nothing fixes the level",
                "species.w={storage=0,diffusion=0,source='dt(u) - w'};time={end=1,scheme='crank-nicolson',step=0.1} | time.scheme | 'w'"
            })
    void whatWouldLoseSomeOfATotalIsRefused(String overrides, String key, String cause) {
        SteklovException error = failure(interval(4) + overrides);
        assertThat(error.key()).isEqualTo(key);
        assertThat(error).hasMessageContaining(cause);
    }

    @Test
    void aGuessIsMadeConsistentBeforeTheFirstFrame() {
        List<Frame> frames = Problems.frames(
                interval(10)
                        + "species.u.initial=3;species.u.source=-w;species.w={diffusion=0,storage=0,initial=50,source='2*u - w'};time.end=1");
        assertThat(frames.get(0).species().get(1).max()).isCloseTo(6, within(1e-6));
        assertThat(frames.get(frames.size() - 1).species().get(0).max())
                .isCloseTo(3 * Math.exp(-2), withinPercentage(0.2));
    }

    @Test
    void aPotentialThatFloatsKeepsTheMeanOfItsGuess() {
        Statistics w = solve(interval(64) + """
                mesh.periodic=['x'];species.u.initial=sin(2*pi*x);time.end=0.01;
                species.w={diffusion=1,storage=0,initial=5,source='4*pi^2*u'}""").species("w");
        assertThat(w.integral()).isCloseTo(5, within(1e-8));
        assertThat(w.max() - 5).isCloseTo(Math.exp(-0.04 * Math.PI * Math.PI), withinPercentage(0.3));
    }

    @Test
    void aSpeciesWithoutStorageFollowsAJumpAtOnce() {
        Statistics u =
                Problems.u(interval(10) + "species.u.storage=0;species.u.dirichlet.all=if(t > 0.5, 4, 1);time.end=1");
        assertThat(u.min()).isCloseTo(4, within(1e-8));
    }

    /** Neumann's front is at 2 k sqrt(t), where k exp(k^2) erf(k) = 1/sqrt(pi). */
    @Test
    void aFrontMeltsAsNeumannsDoes() {
        Summary summary =
                solve(interval(50) + MELTING + "time={end=0.25,tolerance=1e-3};output.integrals.melted=min(u, 1)");
        assertThat(summary.integrals().get("melted")).isCloseTo(0.620063, withinPercentage(1));
    }

    @Test
    void aValueThatWouldReplaceARelationIsRefused() {
        SteklovException error =
                failure(interval(10) + MELTING + "species.u.dirichlet={};species.T.dirichlet.left=1;time.end=1");
        assertThat(error.key()).startsWith("species.T.dirichlet");
    }

    @Test
    void aWaveOfCahnAndHilliardsGrowsAtItsLinearRate() {
        Statistics u = quietly(interval(100) + """
                species.u={diffusion=0,cross_diffusion={mu=1},initial='1e-4*cos(pi*x)'};time.end=0.2;
                species.mu={diffusion=0,storage=0,cross_diffusion={u=-0.02},source='u^3 - u - mu'}""");
        double square = Math.PI * Math.PI;
        assertThat(u.max()).isCloseTo(1e-4 * Math.exp(0.2 * square * (1 - 0.02 * square)), withinPercentage(0.5));
        assertThat(u.integral()).isCloseTo(0, within(1e-12));
    }
}
