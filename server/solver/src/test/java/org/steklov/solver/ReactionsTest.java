package org.steklov.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.steklov.solver.Problems.failure;
import static org.steklov.solver.Problems.interval;
import static org.steklov.solver.Problems.quietly;
import static org.steklov.solver.Problems.solve;

import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.SteklovException;
import org.steklov.problem.DataFile;
import org.steklov.problem.Problem;
import org.steklov.result.Statistics;
import org.steklov.result.Summary;

/** Reactions as chemists write them, definitions, and data in expressions. */
class ReactionsTest {
    private static final String VESSEL =
            interval(2) + "species.u.initial=1;species.v.diffusion=1;species.w.diffusion=1;";

    @ParameterizedTest
    @ValueSource(strings = {"2 u -> v", "2u->v", "u + u -> v", "2*u → v", "3 u -> v + u"})
    void aDimerFormsByMassAction(String equation) {
        String rate = equation.startsWith("3") ? "rate='1.5*u^2'" : "forward=1.5";
        Summary summary = solve(VESSEL + "time.end=1;reactions.r={equation='" + equation + "'," + rate + "}");
        assertThat(summary.species("u").max()).isCloseTo(0.25, withinPercentage(0.1));
        assertThat(summary.species("u").max() + 2 * summary.species("v").max()).isCloseTo(1, within(1e-9));
    }

    @Test
    void aSteadyEquilibriumKeepsBothTotals() {
        // (1 - w)(2 - w) = 1.5 w.
        Summary summary =
                solve(VESSEL + "species.v.initial=2;reactions.r={equation='u + v <-> w',forward=2,backward=3}");
        assertThat(summary.species("w").max()).isCloseTo(0.5, within(1e-7));
        assertThat(summary.species("v").max()).isCloseTo(1.5, within(1e-7));
    }

    @Test
    void eitherSideMayBeEmptyAndAConstantIsNotUsedUp() {
        Statistics u = quietly(interval(2)
                + "constants.A=4;reactions.a={equation='A -> u',forward=3};reactions.b={equation='u ->',forward=2}");
        assertThat(u.max()).isCloseTo(6, within(1e-7));
    }

    @Test
    void aUsersOwnNameHidesABuiltInOne() {
        assertThat(quietly(interval(2) + "constants={e=3,erf=4};species.u.source=e*erf - u")
                        .max())
                .isCloseTo(12, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"if(mod(t, 1) < 0.01, 100, 0) | 5", "floor(t) | 8", "sign(t - 1) | 2.5"})
    void noStepPassesOverAJumpOfTheNewFunctions(String source, double amount) {
        assertThat(Problems.u(interval(2) + "time={end=4.5,frames=1};species.u.source='" + source + "'")
                        .max())
                .isCloseTo(amount, withinPercentage(0.1));
    }

    private static Summary withTable(String table, String overrides) {
        Problem problem = Problems.of(overrides).toBuilder()
                .data("k", DataFile.of("k.csv", table.getBytes(UTF_8)).build())
                .build();
        try (Solver solver = new Solver(1, 0)) {
            return solver.solve(problem);
        }
    }

    @Test
    void norOverAPulseInATable() {
        Summary summary = withTable(
                "0,0\n70,0\n70.01,100\n70.02,0\n", interval(2) + "species.u.source=k(t);time={end=100,frames=1}");
        assertThat(summary.species("u").max()).isCloseTo(1, withinPercentage(0.1));
    }

    /** The solution is sin(x), and the table's corner lies on a node. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aCoefficientFromATableKeepsTheOrder(int elements) {
        String bar = "mesh.order=" + elements + ";species.u={diffusion='k(x)',exact='sin(x)',dirichlet={all='sin(x)'}};"
                + "species.u.source='(1 + 2*min(x, 0.5))*sin(x) - if(x < 0.5, 2, 0)*cos(x)'";
        IntToDoubleFunction error = cells -> withTable("0,1\n0.5,2\n1,2\n", interval(cells) + bar)
                .species("u")
                .l2Error()
                .orElseThrow();
        assertThat(Math.log(error.applyAsDouble(16) / error.applyAsDouble(32)) / Math.log(2))
                .isCloseTo(elements + 1, within(0.15));
    }

    @Test
    void aTableOfASpeciesIsDifferentiated() {
        // By Kirchhoff's transformation the flow is the integral of k.
        Summary summary = withTable(
                "0,1\n1,3\n2,2\n", interval(200) + "species.u.diffusion=k(u);species.u.dirichlet={left=3,right=0}");
        assertThat(summary.species("u").inflow().get("left")).isCloseTo(6.5, withinPercentage(0.01));
        assertThat(summary.nonlinearIterations()).isLessThan(9);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "reactions.r={equation='u -> q',forward=1} | reactions.r.equation | 'q'",
                "reactions.r={equation='u v',forward=1} | reactions.r.equation | ->",
                "reactions.r={equation='u <-> v',forward=1} | reactions.r.backward | missing",
                "reactions.r={equation='u -> v',forward=1,backward=1} | reactions.r | <->",
                "reactions.r={equation='u -> v',forward=1,rate=1} | reactions.r | rate",
                "reactions.r={equation='u -> v',forward=-1} | reactions.r.forward | negative",
                "definitions={a='b',b=1} | definitions.a | 'b'",
                "definitions.a=u;species.v.initial=a | species.v.initial | species",
                "species.u.cross_diffusion.q=1 | species.u.cross_diffusion.q | 'q'",
                "species.u.cross_diffusion.u=1 | species.u.cross_diffusion.u | diffusion",
                "species.u.drift=[1,2] | species.u.drift | 1",
                "species.u.outflow=['right'] | species.u.outflow | drift",
                "species.u.points=[{at=[7],rate=1}] | species.u.points.1.at | outside",
                "species.u.storage=-1;time.end=1 | species.u.storage | negative",
                "species.u.diffusion=dt(v);time.end=1 | species.u.diffusion | dt",
                "regions.none=x > 3 | regions.none | no cell",
                "boundaries.none=x > 3 | boundaries.none | no ",
                "output.integrals.a={of='u',over='lft'} | output.integrals.a | 'left'"
            })
    void aMistakeNamesItsKeyAndItsCause(String overrides, String key, String cause) {
        SteklovException error = failure(VESSEL + overrides);

        assertThat(error.kind()).isEqualTo(SteklovException.Kind.BAD_INPUT);
        assertThat(error.key()).startsWith(key);
        assertThat(error).hasMessageContaining(cause);
    }
}
