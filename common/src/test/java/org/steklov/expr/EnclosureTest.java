package org.steklov.expr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnclosureTest {
    private static Expr parse(String text) {
        Scope scope = new Scope();
        scope.defineSpace(2, 0);
        return Parser.parse("key", text, scope);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x*y - x/y + x^2 - y^3",
                "x^-1 + y^-18",
                "x^17 + x^-17 + y^0.3",
                "abs(x)^y",
                "sin(3*x)",
                "cos(x*y)",
                "tan(x)",
                "asin(x/3) - acos(y/3)",
                "atan2(x, y)",
                "sinh(x) + cosh(y) - tanh(x)*atan(y)",
                "exp(-x^2) + log(y) + log10(x) + sqrt(y)",
                "min(x, y) - max(x, 1)",
                "if(x < y and not y >= 1 or x == 2, x, -y)",
                "erf(x) - erfc(y) + floor(x*y) + sign(x)",
                "mod(3*x, y)",
                "noise(1)"
            })
    void boundsHoldEveryValueInTheBox(String text) {
        Enclosure enclosure = new Enclosure(List.of(parse(text)));
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 2000; trial++) {
            double width = Math.pow(10, random.nextDouble(-2, 1));
            double[] low = {random.nextDouble(-4, 3), random.nextDouble(-4, 3)};
            Interval bounds = enclosure
                    .over(axis -> new Interval(low[axis.index()], low[axis.index()] + width))
                    .get(0);
            double value = enclosure.at(axis -> low[axis.index()] + random.nextDouble(width));
            if (Double.isFinite(value)) {
                double rounding = 1e-14 * Math.abs(value);
                assertThat(value).isBetween(bounds.low() - rounding, bounds.high() + rounding);
            }
        }
    }

    @Test
    void aPulseIsBoundedTightlyOnAndOffItsPeak() {
        Expr pulse = parse("exp(-(x - 5)^2/1e-6)");
        assertThat(Enclosure.of(pulse, x -> new Interval(0, 10))).isEqualTo(new Interval(0, 1));
        assertThat(Enclosure.of(pulse, x -> new Interval(0, 4)).magnitude()).isZero();
    }
}
