package org.steklov.harness.trials;

import java.util.List;
import org.steklov.Text;
import org.steklov.result.Statistics;

/** A temperature that passes through a narrow range, in which something is made or heat is taken up. */
final class Windows {
    private static final double ACCURACY = 3e-3;

    private final Draws draws;
    private final double start;
    private final double rise;
    private final double end;

    private Windows(Draws draws) {
        this.draws = draws;
        double unit = draws.decades(-6, 6);
        start = draws.chance(0.5) ? 0 : 3 * unit;
        rise = draws.chance(0.5) ? unit : -unit;
        end = draws.decades(-2, 5);
    }

    static Trial draw(Draws draws) {
        Windows windows = new Windows(draws);
        return draws.chance(0.5) ? windows.product() : windows.latentHeat();
    }

    /** The temperature relaxes, and the product is made in step with it. */
    private Trial product() {
        double rate = draws.decades(0.7, 3) / end;
        String pace = Text.format("%s*(%s - T)", rate, start + rise);
        String product = Text.format("[species.u]%ndiffusion = 0%nsource = \"abs(%s)*%s\"", pace, shape());
        return trial(pace, product, "u", 1, ACCURACY);
    }

    /** The heat capacity has a peak, which keeps a known share of the heat from the temperature. */
    private Trial latentHeat() {
        double latent = draws.between(0.05, 0.3);
        String pace = Text.format("%s/(1 + %s*%s)", rise / end, latent * Math.abs(rise), shape());
        return trial(pace, "", "T", start + rise * (1 - latent), ACCURACY * Math.abs(rise));
    }

    /** A function of the temperature whose integral is 1. */
    private String shape() {
        double at = start + rise * draws.between(0.2, 0.6);
        double width = Math.abs(rise) * draws.decades(-3.5, -1.5);
        return switch (draws.whole(0, 3)) {
            case 0 -> Text.format("if(T > %s and T < %s, %s, 0)", at, at + width, 1 / width);
            case 1 -> Text.format("exp(-((T - %s)/%s)^2)/%s", at, width, width * Math.sqrt(Math.PI));
            case 2 -> Text.format("max(0, 1 - abs(T - %s)/%s)/%s", at, width, width);
            default ->
                Text.format(
                        "(tanh((T - %s)/%s) - tanh((T - %s)/%s))/%s", at - width, width, at + width, width, 4 * width);
        };
    }

    private Trial trial(String pace, String more, String name, double truth, double distance) {
        String file = Text.format("""
                [mesh]
                rectangle = { from = [0, 0], to = [1, 1], cells = [2, 2] }
                [species.T]
                diffusion = %s
                initial = %s
                source = "%s"
                %s
                [time]
                end = %s
                frames = %d
                """, 1 / end, start, pace, more, end, draws.oneOf(List.of(1, 7, 20)));
        return new Trial(file, summary -> {
            Statistics found = summary.species(name);
            return Trial.unlessNear(name, found.min(), truth, distance)
                    .or(() -> Trial.unlessNear(name, found.max(), truth, distance));
        });
    }
}
