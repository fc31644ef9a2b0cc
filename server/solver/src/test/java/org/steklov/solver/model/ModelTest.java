package org.steklov.solver.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steklov.solver.Problems.square;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.solver.Rig;
import org.steklov.solver.partition.Space;

/** What is told from the equations, against what is known of them on paper. */
class ModelTest {
    private static Signs signs(String overrides) {
        return Rig.of(square(4) + "time.end=1;" + overrides, 1).safeguards().signs();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "species.u.source=-u^2 | true",
                "species.u.source=v - u; species.v.diffusion=1; species.v.source=-u*v | true",
                "species.u.source=v - u; species.v.diffusion=1; species.v.source=-1 | false",
                "species.u.source=sin(pi*x) | true",
                "species.u.source=sin(7*t) - u; time.end=2 | false",
                "species.u.flux.left=-0.1 | false",
                "species.u.initial=x - 0.5 | false"
            })
    void aSpeciesKeepsItsSignIfNothingTakesFromNothing(String overrides, boolean nonNegative) {
        assertThat(signs(overrides).isNonNegative(0)).isEqualTo(nonNegative);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"u*(1 - u) | -v | {0}", "-u | u - v | {}", "v - u | 2*u - v | {0, 1}"})
    void aSpeciesMultipliesByItselfOrRoundALoop(String first, String second, String multiplying) {
        Signs signs = signs("species.v.diffusion=1; species.u.source=" + first + "; species.v.source=" + second);
        assertThat(signs.multiplying()).hasToString(multiplying);
    }

    @ParameterizedTest
    @CsvSource({
        "u*log(u), 0, 0",
        "u/(1 - exp(-u/4)), 0, 4",
        "exp(u)/(1 + exp(u)), 1000, 1",
        "sin(3*u)/u, 0, 3",
        "u*log(u), 2, 1.386294361"
    })
    void aFormulaThatIsUndefinedGivesItsLimit(String source, double at, double limit) {
        Model model = Limits.fill(
                Rig.of(square(2) + "species.u.source=" + source, 1).system().model());
        assertThat(Formulas.valueAt(model.zones().get(0).get(0).source(), variable -> at))
                .isCloseTo(limit, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"u/(1 - u), 1", "u/(1 + u^2), 0"})
    void aDenominatorIsAPoleOnlyIfItCanVanish(String source, int poles) {
        Rig rig = Rig.of(square(2) + "species.u.source=" + source, 1);
        Model model = rig.system().model();
        assertThat(Poles.of(model, rig.safeguards().signs())).hasSize(poles);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void allIsTheBoundaryThatIsNamedNowhereElse(int order) {
        Rig rig = Rig.of(
                square(4) + "species.u.dirichlet={left=1}; species.u.flux={all=0,top=1}; mesh.order=" + order, 3);
        Boundaries boundaries = rig.system().constraints().boundaries();
        Space space = rig.domain().decomposition().space();
        assertThat(Arrays.stream(boundaries.dirichletNodes().get(0)).mapToObj(space::point))
                .hasSize(4 * order + 1)
                .allMatch(point -> point[0] == 0);
        assertThat(boundaries.fluxFaces().stream().map(faces -> faces.length)).containsExactly(8, 4);
    }
}
