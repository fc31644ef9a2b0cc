package org.steklov.expr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Expr.Variable;

class ExpressionTest {
    private static final String[] UNARY = {
        "sin", "cos", "atan", "tanh", "exp", "sinh", "cosh", "-", "abs", "sqrt", "log", "log10", "tan", "asin", "acos",
        "erf", "erfc", "floor", "sign"
    };
    private static final String[] BINARY = {
        "(%s + %s)",
        "(%s - %s)",
        "(%s * %s)",
        "(%s / %s)",
        "(%s)^(%s)",
        "min(%s, %s)",
        "max(%s, %s)",
        "atan2(%s, %s)",
        "mod(%s, %s)",
        "if(x < 0.6, %s, %s)"
    };

    private static Expr parse(String text) {
        Scope scope = new Scope();
        scope.defineSpace(2, 0);
        scope.define("u", Variable.species(0, 0));
        scope.define("α", Algebra.number(3));
        return Parser.parse("key", text, scope);
    }

    private static double at(Expr expression, double value) {
        Program program = new Program(List.of(expression));
        Evaluator evaluator = new Evaluator(program, 1);
        for (int v = 0; v < program.variables().size(); v++) {
            evaluator.input(v)[0] = program.variables().get(v).kind() == Variable.Kind.SPECIES ? value : 0.5;
        }
        evaluator.run(1);
        return evaluator.output(0)[0];
    }

    private static String randomText(Random random, int depth) {
        if (depth == 0) {
            return List.of("u", "u", "x", "0.3", "2").get(random.nextInt(5));
        }
        return random.nextBoolean()
                ? UNARY[random.nextInt(UNARY.length)] + "(" + randomText(random, depth - 1) + ")"
                : Text.format(
                        BINARY[random.nextInt(BINARY.length)],
                        randomText(random, depth - 1),
                        randomText(random, depth - 1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "-u^2; -4",
                "2^3^2; 512",
                "u**-1; 0.5",
                "1 - u - 3; -4",
                "12/u/3; 2",
                "u^1.5; 2.8284271247461903",
                "1 − u × α; -5",
                "if(u > 1 and not x == 1, 7, 8); 7",
                "u < 1 or x <= 0.5; 1",
                "lag(u)*u; 4",
                "erf(x); 0.5204998778130465",
                "erfc(u); 0.004677734981047266",
                "sign(1 - u) + 2*sign(u - 2); -1",
                "floor(-x); -1",
                "mod(5, α) + mod(-x, u); 3.5",
                "mod(u, -α); -1",
                "log(e^u); 2",
                "1e-1*.5; 0.05"
            })
    void evaluates(String text, double expected) {
        assertThat(at(parse(text), 2)).isCloseTo(expected, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "2x; write * to multiply",
                "0,5*u; decimals with a point",
                "U + 1; case-sensitive",
                "sqr(u); 'sqrt'",
                "1 < u < 2; do not chain"
            })
    void pointsAtAMistakeAndItsMend(String text, String mend) {
        assertThatThrownBy(() -> parse(text))
                .isInstanceOf(SteklovException.class)
                .hasMessageContainingAll(mend, "^");
    }

    @Test
    void refusesDeepNesting() {
        assertThatThrownBy(() -> parse("(".repeat(20_000) + "u" + ")".repeat(20_000)))
                .isInstanceOf(SteklovException.class)
                .hasMessageContaining("limit");
    }

    @Test
    void derivativesMatchDifferences() {
        Random random = new Random(2);
        int compared = 0;
        for (int trial = 0; trial < 2000; trial++) {
            String text = randomText(random, 3);
            Expr f = parse(text);
            double u = 0.1 + 0.8 * random.nextDouble();
            double coarse = (at(f, u + 1e-4) - at(f, u - 1e-4)) / 2e-4;
            double fine = (at(f, u + 1e-6) - at(f, u - 1e-6)) / 2e-6;
            boolean finite = Structure.parts(List.of(f)).stream().allMatch(part -> Double.isFinite(at(part, u)));
            if (finite && Math.abs(coarse - fine) < 1e-5 && Math.abs(at(f, u)) < 1e3) {
                compared++;
                assertThat(at(new Derivative(Variable.species(0, 0)).of(f), u))
                        .as(text)
                        .isCloseTo(fine, within(1e-5));
            }
        }
        assertThat(compared).isGreaterThan(1000);
    }

    @Test
    void laggedAndInfiniteSlopesAreZero() {
        Derivative derivative = new Derivative(Variable.species(0, 0));
        assertThat(at(derivative.of(parse("lag(u^2)*u")), 3)).isEqualTo(9);
        assertThat(at(derivative.of(parse("sqrt(u^2)")), 0)).isZero();
    }

    @Test
    void aMutatedExpressionParsesOrIsRefused() {
        Random random = new Random(3);
        String alphabet = "()^*,.e-<=u 1\"\\\u0000−";
        int refused = 0;
        for (int trial = 0; trial < 5000; trial++) {
            StringBuilder text = new StringBuilder(randomText(random, 3));
            int place = random.nextInt(text.length());
            text.replace(
                    place,
                    place + random.nextInt(3),
                    String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
            try {
                at(parse(text.toString()), 1);
            } catch (SteklovException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 4900);
    }
}
