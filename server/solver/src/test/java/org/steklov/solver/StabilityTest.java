package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.line;
import static org.steklov.solver.Problems.quietly;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.square;
import static org.steklov.solver.Problems.warnings;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;

/** No step passes over a change of stability. */
class StabilityTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"0.3001 | 1", "0.2999 | 0"})
    void aBistableSpeciesGoesToItsOwnSideHoweverLongTheRun(double start, double end) {
        Statistics u =
                quietly(square(2) + "time.end=1e12; species.u.source=u*(1 - u)*(u - 0.3); species.u.initial=" + start);
        assertThat(u.max()).isCloseTo(end, within(1e-4));
    }

    @Test
    void aStateThatSlowlyTurnsUnstableIsLeft() {
        assertThat(quietly(
                                square(2)
                                        + "time={end=1e4,frames=1}; species.u.initial=1 + 1e-10; species.u.source=max(0, t/5e3 - 1)*(u - 1)*(2 - u)")
                        .max())
                .isCloseTo(2, within(1e-3));
    }

    @Test
    void aSpiralGrowsOutOfATinyPerturbation() {
        Summary summary = solve(square(2)
                + "time={end=400,frames=1}; species.u.initial=1 + 1e-10; species.u.source=(u - 1)*(0.1 - (u - 1)^2 - (v - 1)^2) - (v - 1);"
                + "species.v={diffusion=1,initial=1,source='(v - 1)*(0.1 - (u - 1)^2 - (v - 1)^2) + (u - 1)'}");
        assertThat(Math.hypot(
                        summary.species("u").max() - 1, summary.species("v").max() - 1))
                .isCloseTo(Math.sqrt(0.1), within(1e-3));
    }

    @Test
    void growthThatDiffusionHoldsDoesNotKeepTheStepsShort() {
        Summary summary =
                solve(line(40) + "time.end=1e9; species.u.source=1 + 4*u; species.u.dirichlet={left=0,right=0}");
        assertThat(summary.species("u").max()).isCloseTo((1 / Math.cos(1) - 1) / 4, withinPercentage(0.2));
        assertThat(summary.timeSteps()).isLessThan(200);
    }

    @Test
    void aPopulationComesBackFromACrash() {
        assertThat(quietly(square(2) + "species.u.initial=1; species.u.source=-20*sin(t)*u; time.end=" + 2 * Math.PI)
                        .max())
                .isCloseTo(1, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "species.u.source=-200*cos(t*pi/2)*u",
                "species.u.diffusion=0; species.u.source=-60*max(0, 2*x - 1)*cos(t*pi/2)*u"
            })
    void regrowthFromBelowWhatTheStepsResolvedIsRightOrWarnedOf(String settings) {
        Summary summary = solve(square(2) + "time={end=2,frames=1}; species.u.initial=1;" + settings);
        Statistics u = summary.species("u");
        assertThat(summary.warnings().toString().contains("tolerance") || (u.min() > 0.9 && u.max() < 1.1))
                .as("%s", summary)
                .isTrue();
    }

    @Test
    void aReactionAtTheWallLeavesItsUnstableState() {
        assertThat(quietly(
                                square(4)
                                        + "species.u.initial=0.5 + 1e-12; species.u.flux.all=20*u*(u - 0.5)*(1 - u); time.end=1e5")
                        .min())
                .isCloseTo(1, within(1e-6));
    }

    @Test
    void anIgnitionFasterThanTheTimeCanResolveBurnsItsFuel() {
        assertThat(quietly(
                                square(2)
                                        + "species.u.initial=450; species.u.source=2e21*Y*exp(-25000/u); species.Y={diffusion=1,initial=1,source='-1e18*Y*exp(-25000/u)'}; time.end=1e5")
                        .max())
                .isCloseTo(2450, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "species.u.initial=0.31; species.u.source=100*u*(1 - u)*(u - 0.3) | true",
                "species.u.source=1 + 15*u; species.u.dirichlet.all=0 | false"
            })
    void aFixedStepWarnsOfGrowthThatItTurnsRound(String settings, boolean warned) {
        assertThat(warnings(square(16) + "time={end=5,scheme='euler',step=0.5};" + settings)
                        .contains("too long to follow the growth"))
                .isEqualTo(warned);
    }

    /** Allen and Cahn's circle shrinks by its curvature, so the square of its radius falls by twice the time. */
    @Test
    void aFrontThatTakesNodesThroughZeroIsNoRegrowth() {
        Statistics u = quietly(
                square(64)
                        + "species.u.source=(u - u^3)/0.04^2; species.u.initial=tanh((0.7 - sqrt(x^2 + y^2))/(0.04*sqrt(2))); time.end=0.15");
        assertThat((u.integral() + 1) / 2).isCloseTo(Math.PI / 4 * (0.49 - 0.3), withinPercentage(3));
    }

    /** The true value falls to -3e-57, far below what the steps resolve, and their errors change its sign. */
    @Test
    void aChangeOfSignAmongErrorsIsStillARegrowth() {
        assertThat(
                        warnings(
                                line(4)
                                        + "species.u.source=if(t < 1.3, -100, 10)*u - u^3; species.u.initial=-1; time={end=10,frames=1}"))
                .contains("grows back");
    }

    @Test
    void crankNicolsonWarnsOfItsRinging() {
        assertThat(warnings(line(50)
                        + "species.u.initial=if(x < 0.5, 400, 300); time={end=10,scheme='crank-nicolson',step=0.5}"))
                .contains("swings from step to step");
    }

    @Test
    void anOscillationThatGrowsOutOfASlowRampIsWarnedOf() {
        String neuron = square(2)
                + "species.u.initial=-1.2; species.u.source=u - u^3/3 - w + 0.003*t; species.w={diffusion=1,initial=-0.62,source='0.08*(u + 0.7 - 0.8*w)'}; time.end=200;";
        assertThat(warnings(neuron)).contains("oscillation grows", "tolerance");
        // From Dormand and Prince's method of order 8.
        assertThat(quietly(neuron + "time.tolerance=1e-9").max()).isCloseTo(-1.47339, within(1e-4));
    }
}
