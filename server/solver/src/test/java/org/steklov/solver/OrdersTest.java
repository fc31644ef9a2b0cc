package org.steklov.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.steklov.solver.Problems.interval;
import static org.steklov.solver.Problems.order;
import static org.steklov.solver.Problems.solve;
import static org.steklov.solver.Problems.unit;

import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.steklov.Text;

/**
 * Each term of the equation converges at the elements' order. The solution is u = 2 + S and v = 2 + C, with S and C the sine and
 * cosine of x + y + z + T. The constant d is the dimension. In time T is t and r is 1; in a steady problem both are 0.
 */
class OrdersTest {
    private static final String PAIR = """
            definitions.S=sin(x + y + z + T); definitions.C=cos(x + y + z + T);
            species.u={diffusion=1, initial='2 + S', exact='2 + S', dirichlet={all='2 + S'}};
            species.v={diffusion=1, initial='2 + C', exact='2 + C', dirichlet={all='2 + C'}, source='d*C - r*S'};""";

    /** Its keys, where EACH(a) is a for each axis, and what it adds to the source of u. */
    private enum Term {
        STORAGE("species.u.storage=1 + u^2", "r*C*(2 + S)^2"),
        STORAGE_BY_PLACE("species.u.storage=1 + x", "r*C*x"),
        NO_STORAGE("species.u.storage=0", "-r*C"),
        CROSS_DIFFUSION("species.u.cross_diffusion.v=u/4", "d*C*(1 + S)/2"),
        DRIFT("species.u.drift=EACH('v')", "d*(C*(2 + C) - S*(2 + S))"),
        OUTFLOW("species.u.drift=EACH(1); species.u.outflow=['right']; species.u.flux.right=C", "d*C"),
        RATE("", "-u*dt(v) - r*S*(2 + S)"),
        REACTION("reactions.loss={equation='2 u + v -> v', forward=0.5}", "(2 + S)^2*(2 + C)");

        private final String keys;
        private final String source;

        Term(String keys, String source) {
            this.keys = keys;
            this.source = source;
        }

        String in(int dimension) {
            return keys.replaceAll(
                            "EACH\\((.*?)\\)", "[" + String.join(",", Collections.nCopies(dimension, "$1")) + "]")
                    + ";species.u.source=r*C + d*S + (" + source + ");";
        }
    }

    private record Setting(int dimension, int elements, int cells, boolean timed) {
        @Override
        public String toString() {
            return Text.format(
                    "mesh.order=%d;constants.d=%d;%s",
                    elements,
                    dimension,
                    timed
                            ? "constants.r=1;definitions.T=t;time={end=0.1,frames=1,tolerance=1e-6};"
                            : "constants.r=0;definitions.T=0;");
        }
    }

    private static Stream<Arguments> cases() {
        List<Setting> settings = List.of(
                new Setting(1, 1, 8, true),
                new Setting(1, 2, 4, false),
                new Setting(2, 1, 6, false),
                new Setting(2, 2, 3, true),
                new Setting(3, 1, 3, true),
                new Setting(3, 2, 2, false));
        return Stream.of(Term.values()).flatMap(term -> settings.stream().map(setting -> arguments(term, setting)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void inSpace(Term term, Setting setting) {
        String problem = setting + PAIR + term.in(setting.dimension());
        assertThat(order(cells -> unit(setting.dimension(), cells) + problem, setting.cells()))
                .isCloseTo(setting.elements() + 1, within(0.2));
    }

    @ParameterizedTest
    @EnumSource(Term.class)
    void inTimeByCrankNicolson(Term term) {
        String problem = interval(60) + new Setting(1, 2, 0, true) + PAIR + term.in(1);
        assertThat(order(
                        steps -> problem + "time={end=1,frames=1,scheme='crank-nicolson',step=" + 1.0 / steps + "}", 8))
                .isGreaterThan(1.85);
    }

    /** The field of a point source is singular, so its order shows at a distance. The source is off the nodes. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"2 | 1 | 12 | -log(R)/(2*pi)", "2 | 2 | 6 | -log(R)/(2*pi)", "3 | 1 | 6 | 1/(4*pi*R)"})
    void awayFromAPointSource(int dimension, int elements, int cells, String field) {
        String problem = Text.format(
                "mesh.order=%d;definitions.R='sqrt((x - 1/9)^2 + (y - 2/9)^2 + (z - %s)^2)';species.u.points=[{at=%s,rate=1}];"
                        + "species.u.dirichlet.all='%s';regions.far=x > 0.5;output.integrals.error={of='(u - %s)^2',over='far'};",
                elements,
                dimension == 3 ? 0.5 : 0,
                List.of(1 / 9.0, 2 / 9.0, 0.5).subList(0, dimension),
                field,
                "(" + field + ")");
        IntToDoubleFunction error = count ->
                Math.sqrt(solve(unit(dimension, count) + problem).integrals().get("error"));
        assertThat(Math.log(error.applyAsDouble(cells) / error.applyAsDouble(4 * cells)) / Math.log(4))
                .isGreaterThan(elements + 0.7);
    }
}
