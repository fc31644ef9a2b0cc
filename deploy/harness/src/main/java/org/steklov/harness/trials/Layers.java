package org.steklov.harness.trials;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.steklov.Text;

/**
 * A wall of layers whose conductivities differ by up to 1e11, with a known flow through it. Linear elements are exact at
 * the layers' faces, also where the conductivity is proportional to the temperature, so what is left is the solver's error.
 */
final class Layers {
    private static final double ACCURACY = 1e-4;

    private Layers() {}

    static Trial draw(Draws draws) {
        int layers = draws.whole(2, 5);
        double spread = draws.between(2, 11);
        double[] conductivities = IntStream.range(0, layers)
                .mapToDouble(layer -> draws.decades(0, spread))
                .toArray();
        double resistance = Arrays.stream(conductivities)
                .map(conductivity -> 1 / conductivity)
                .sum();
        double wall = draws.oneOf(List.of(1.0, 300.0));
        double flow = wall * draws.between(0.05, 1) / resistance;
        boolean swelling = draws.chance(0.5);
        String diffusion = "" + conductivities[layers - 1];
        for (int layer = layers - 2; layer >= 0; layer--) {
            diffusion = "if(x < " + (layer + 1) + ", " + conductivities[layer] + ", " + diffusion + ")";
        }
        int cells = draws.whole(24, 40);
        boolean penalty = draws.chance(0.3);
        boolean inTime = draws.chance(0.15);
        String file = Text.format(
                """
                [mesh]
                rectangle = { from = [0, 0], to = [%d, 1], cells = [%d, %d] }
                [output]
                probes = [%s]
                [species.u]
                diffusion = "%s%s"
                flux.right = %s
                %s
                %s
                %s
                """,
                layers,
                layers * cells,
                inTime ? 4 : cells,
                IntStream.rangeClosed(1, layers)
                        .mapToObj(x -> "[" + x + ", 0.5]")
                        .collect(Collectors.joining(", ")),
                diffusion,
                swelling ? "*u/" + wall : "",
                flow,
                penalty
                        ? "flux.left = '" + conductivities[0] * draws.decades(7, 12) + "*(" + wall + " - u)'"
                        : "dirichlet.left = " + wall,
                inTime || penalty || draws.chance(0.5) ? "initial = " + wall : "",
                inTime ? "[time]\nend = 1000" : "");
        return new Trial(
                file,
                summary -> IntStream.range(0, layers)
                        .mapToObj(layer -> {
                            double rise = flow
                                    * Arrays.stream(conductivities, 0, layer + 1)
                                            .map(conductivity -> 1 / conductivity)
                                            .sum();
                            double truth = swelling ? Math.sqrt(wall * wall + 2 * wall * rise) : wall + rise;
                            return Trial.unlessNear(
                                    "u at x = " + (layer + 1),
                                    summary.species("u").probes().get(layer),
                                    truth,
                                    ACCURACY * truth);
                        })
                        .flatMap(Optional::stream)
                        .findFirst());
    }
}
