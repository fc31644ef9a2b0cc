package org.steklov.solver.growth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.square;

import java.util.Arrays;
import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.solver.Rig;
import org.steklov.solver.system.Stride;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Vector;

/** Against the eigenvalues of the reactions' Jacobian. */
class GrowthTest {
    private static Rig rig(String overrides) {
        return Rig.of(square(2) + "time.end=100;" + overrides, 2);
    }

    private static Rates measure(Rig rig, Vector values) {
        return measured(rig, values).here();
    }

    private static Each<Rates> measured(Rig rig, Vector values) {
        Each<Rates> rates = Rates.of(rig.domain());
        new Growth(rig.system(), rig.safeguards()).measure(0, values, rates);
        return rates;
    }

    @Test
    void eachNodeGrowsAtItsOwnSlope() {
        Rig rig = rig("species.u.source=3*u*(1 - u)");
        Vector values = rig.interpolate((s, point) -> point[0]);
        Rates rates = measure(rig, values);
        for (int node = 0; node < values.layout().nodes(); node++) {
            assertThat(rates.real()[node]).isCloseTo(3 - 6 * values.fetch().at(node, 0), within(1e-14));
        }
    }

    @Test
    void aSpiralsPaceIsTheModulusOfItsEigenvalue() {
        Rig rig = rig("species.u.source=3*u - 4*v; species.v={diffusion=1,source='4*u + 3*v'}");
        Rates rates = measure(rig, rig.uniform(1, 1));
        assertThat(rates.real()[0]).isCloseTo(3, within(1e-9));
        assertThat(rates.pace()[0]).isCloseTo(5, within(1e-9));
    }

    @Test
    void aLoopOfThreeGrowsThoughNoPairDoesWhateverItsUnits() {
        Rig rig = rig(
                "species.u.source=27e9*w - u; species.v={diffusion=1,source='1e-4*u - v'}; species.w={diffusion=1,source='1e-5*v - w'}");
        assertThat(Arrays.stream(measure(rig, rig.uniform(1, 1, 1)).real())
                        .max()
                        .orElseThrow())
                .isCloseTo(2, within(1e-9));
    }

    @Test
    void aStepIsLimitedWellShortOfTheSchemesPoleAndNotAtAllUnderDecay() {
        Rig rig = rig("species.u.source=8*u*(1 - u)");
        StabilityLimit limit = new StabilityLimit(new Growth(rig.system(), rig.safeguards()), 100, 0, rig.uniform(0));
        // The stability function has its pole at 4, and beyond it no longer shows growth as growth.
        assertThat(8 * limit.longest()).isBetween(0.5, 3.0);
        assertThat(limit.longestAt(1, rig.uniform(1))).isInfinite();
    }

    @ParameterizedTest
    @CsvSource({"1e-13, 1", "1e-20, 0"})
    void growthFromAValueThatWasNotResolvedIsWarnedOf(double errorAtLowest, int warnings) {
        Rig rig = rig("species.u.source=u");
        BitSet multiplying = new BitSet();
        multiplying.set(0);
        Regrowth regrowth = new Regrowth(rig.system(), multiplying, 1e-4);
        Each<Rates> rates = measured(rig, rig.uniform(1));
        double grown = 1e-13 * Math.exp(20);
        regrowth.accept(
                rig.uniform(2e-13),
                rig.uniform(1e-13),
                new double[] {1e-13},
                new double[] {2e-13},
                rig.uniform(errorAtLowest),
                rates,
                Stride.between(0, 1));
        regrowth.accept(
                rig.uniform(1e-13),
                rig.uniform(grown),
                new double[] {grown},
                new double[] {grown},
                rig.uniform(0),
                rates,
                Stride.between(1, 21));
        assertThat(rig.system().monitor().warnings())
                .hasSize(warnings)
                .allMatch(warning -> warning.contains("grows back"));
    }
}
