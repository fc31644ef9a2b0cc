package org.steklov.harness.trials;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.Text;

/** Doses of many shapes and widths into a vessel that slowly drains. What is left of each at the end has a closed form. */
final class Pulses {
    private static final double ACCURACY = 3e-3;

    /** A forcing, and the amount that it leaves at the end. */
    private record Dose(String text, double left) {}

    private final Draws draws;
    private final double end;
    private final double decay;

    private Pulses(Draws draws) {
        this.draws = draws;
        end = draws.decades(-1, 4);
        decay = draws.decades(-2, 0.5) / end;
    }

    static Trial draw(Draws draws) {
        Pulses pulses = new Pulses(draws);
        List<Dose> doses =
                Stream.generate(pulses::dose).limit(draws.whole(1, 4)).toList();
        String forcing = doses.stream().map(Dose::text).collect(Collectors.joining(" + "));
        double start = draws.chance(0.5) ? 0 : 1;
        double truth = start * pulses.keptFrom(0)
                + doses.stream().mapToDouble(Dose::left).sum();
        boolean throughWall = draws.chance(0.3);
        String file = Text.format(
                """
                [mesh]
                rectangle = { from = [0, 0], to = [1, 1], cells = [2, 2] }
                [species.u]
                diffusion = %s
                initial = %s
                source = "%s - %s*u"
                flux.left = "%s"
                [time]
                end = %s
                frames = %d
                """,
                1e3 / pulses.end,
                start,
                throughWall ? "0" : forcing,
                pulses.decay,
                throughWall ? forcing : "0",
                pulses.end,
                draws.oneOf(List.of(1, 7, 20)));
        return new Trial(
                file,
                summary -> Trial.unlessNear("the total", summary.species("u").integral(), truth, ACCURACY * truth));
    }

    private double keptFrom(double time) {
        return Math.exp(-decay * (end - time));
    }

    private Dose dose() {
        double at = end * draws.between(0.1, 0.8);
        double width = end * draws.decades(-7, -2.3);
        double amount = draws.decades(-1, 1);
        Dose unit = switch (draws.whole(0, 6)) {
            case 0 ->
                new Dose(
                        Text.format("if(t > %s and t < %s, %s, 0)", at, at + width, 1 / width),
                        keptFrom(at) * Math.expm1(decay * width) / (decay * width));
            case 1 ->
                new Dose(
                        Text.format("exp(-((t - %s)/%s)^2)/%s", at, width, width * Math.sqrt(Math.PI)),
                        keptFrom(at) * Math.exp(Math.pow(decay * width / 2, 2)));
            case 2 ->
                new Dose(
                        Text.format("(t >= %s)*exp((%s - t)/%s)/%s", at, at, width, width),
                        keptFrom(at) / (1 - decay * width));
            case 3 -> new Dose(Text.format("exp(-t/%s)/%s", width, width), keptFrom(0) / (1 - decay * width));
            case 4 -> new Dose(Text.format("max(0, 1 - abs(t - %s)/%s)/%s", at, width, width), keptFrom(at));
            case 5 ->
                new Dose(
                        Text.format(
                                "(tanh((t - %s)/%s) - tanh((t - %s)/%s))/%s",
                                at - width, width, at + width, width, 4 * width),
                        keptFrom(at));
            default -> train();
        };
        return new Dose(amount + "*" + unit.text(), amount * unit.left());
    }

    /** Narrow beats in the middle of each period, which may fade. */
    private Dose train() {
        int beats = draws.whole(3, 30);
        double period = end / beats;
        double fading = draws.chance(0.5) ? 0 : draws.between(0, 5) / end;
        int power = 2 * (int) draws.decades(2, 5);
        double duty = draws.decades(-4, -2);
        boolean square = draws.chance(0.5);
        // Wallis's mean of an even power of the sine.
        double mean = square
                ? duty
                : IntStream.rangeClosed(1, power / 2)
                        .mapToDouble(k -> (2.0 * k - 1) / (2 * k))
                        .reduce(1, (a, b) -> a * b);
        String shape = square
                ? Text.format("if(cos(2*pi*t/%s) < %s, 1, 0)", period, -Math.cos(Math.PI * duty))
                : Text.format("sin(pi*t/%s)^%d", period, power);
        double left = IntStream.range(0, beats)
                .mapToDouble(beat -> (beat + 0.5) * period)
                .map(time -> keptFrom(time) * Math.exp(-fading * time))
                .average()
                .orElseThrow();
        return new Dose(Text.format("%s*exp(-%s*t)/%s", shape, fading, mean * end), left);
    }
}
