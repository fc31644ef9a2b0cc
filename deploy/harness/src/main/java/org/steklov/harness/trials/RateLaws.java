package org.steklov.harness.trials;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.steklov.Text;

/** A species that is fed from an empty start, and taken up by a rate law that is awkward at 0. */
final class RateLaws {
    private static final double ACCURACY = 3e-3;

    /** A rate that rises from 0 to at least 1, as the user writes it and as the reference computes it. */
    private record Law(String text, DoubleUnaryOperator rate) {}

    private RateLaws() {}

    static Trial draw(Draws draws) {
        Law law = law(draws);
        double uptake = draws.decades(0.3, 2);
        double end = draws.decades(-1, 1);
        int scheme = draws.whole(0, 3);
        boolean steady = scheme < 2;
        double truth = steady
                ? balance(law, uptake)
                : Reference.integrate(
                        u -> new double[] {1 - uptake * law.rate().applyAsDouble(Math.max(0, u[0]))},
                        new double[1],
                        end)[0];
        String time = switch (scheme) {
            case 0 -> "";
            case 1 -> "[time]\nend = 1000\nscheme = 'euler'\nstep = " + draws.oneOf(List.of(2, 10, 25));
            default -> "[time]\nend = " + end;
        };
        String file = Text.format("""
                [mesh]
                rectangle = { from = [0, 0], to = [1, 1], cells = [2, 2] }
                order = %d
                [species.u]
                diffusion = 1
                source = "1 - %s*%s"
                %s
                """, draws.whole(1, 2), uptake, law.text(), time);
        return new Trial(
                file, summary -> Trial.unlessNear("u", summary.species("u").integral(), truth, ACCURACY * truth));
    }

    private static Law law(Draws draws) {
        double half = draws.decades(-3, 0);
        double power = draws.chance(0.5) ? draws.whole(1, 8) : draws.between(0.5, 4);
        double order = draws.between(0.4, 1.9);
        double steepness = draws.decades(1.5, 3.5) / half;
        DoubleUnaryOperator hill = u -> Math.pow(u, power) / (Math.pow(half, power) + Math.pow(u, power));
        DoubleUnaryOperator sigmoid = u -> 0.5 + 0.5 * Math.tanh(steepness * (u - half) / 2);
        return draws.oneOf(List.of(
                new Law(Text.format("u^%s/(%s^%s + u^%s)", power, half, power, power), hill),
                new Law(Text.format("1/(1 + (%s/u)^%s)", half, power), hill),
                new Law(Text.format("(1 - 1/(1 + (u/%s)^%s))", half, power), hill),
                new Law(Text.format("1/(1 + exp(-%s*(u - %s)))", steepness, half), sigmoid),
                new Law(
                        Text.format("exp(%s*(u - %s))/(1 + exp(%s*(u - %s)))", steepness, half, steepness, half),
                        sigmoid),
                new Law("u^" + order, u -> Math.pow(u, order)),
                new Law(Text.format("exp(-%s/u)", half), u -> Math.exp(-half / u))));
    }

    /** Where uptake equals the feed, by bisection. */
    private static double balance(Law law, double uptake) {
        double low = 0;
        double high = 10;
        while (high - low > 1e-9 * high) {
            double middle = (low + high) / 2;
            if (uptake * law.rate().applyAsDouble(middle) < 1) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
