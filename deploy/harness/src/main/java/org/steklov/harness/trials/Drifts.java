package org.steklov.harness.trials;

import java.util.List;
import org.steklov.Text;

/**
 * A closed body, in which a species drifts down a potential until it has Boltzmann's distribution. The potential is a formula or
 * another species, and a source at a point may first add to the amount.
 */
final class Drifts {
    private static final double NEAR = 3e-3;

    private Drifts() {}

    static Trial draw(Draws draws) {
        int dimension = draws.oneOf(List.of(1, 1, 2));
        double diffusion = draws.decades(-6, 3);
        double storage = draws.decades(-3, 6);
        double depth = draws.between(-8, 8);
        double level = draws.decades(-6, 6);
        double end = 5 * storage / diffusion;
        boolean inTime = draws.chance(0.6);
        double added = inTime && draws.chance(0.5) ? draws.between(0.1, 2) : 0;
        String driven = switch (draws.whole(0, 2)) {
            case 0 -> "drift = ['" + -diffusion * depth + "'" + ", 0".repeat(dimension - 1) + "]";
            case 1 -> "drift = ['" + -diffusion + "*dx(phi)'" + ", 0".repeat(dimension - 1) + "]";
            default -> "cross_diffusion = { phi = '" + diffusion + "*c' }";
        };
        String file = Text.format(
                """
        [mesh]
        %s
        [species.c]
        storage = %s
        diffusion = %s
        initial = %s
        points = [{ at = [%s], rate = '%s' }]
        %s
        [species.phi]
        storage = 0
        diffusion = 1
        dirichlet = { left = 0, right = %s }
        [output]
        probes = [[%s]]
        %s
        """,
                dimension == 1 ? "interval = { cells = 200 }" : "rectangle = { cells = [120, 3] }",
                storage,
                diffusion,
                level,
                draws.between(0, 1) + ", 0.4".repeat(dimension - 1),
                inTime ? "if(t < " + end / 10 + ", " + 10 * added * level * storage / end + ", 0)" : "0",
                driven,
                depth,
                "0.25" + ", 0.5".repeat(dimension - 1),
                inTime ? "[time]\nend = " + end : "");
        double total = level * (1 + added);
        double atProbe = -total * depth * Math.exp(-depth / 4) / Math.expm1(-depth);
        return new Trial(
                file,
                summary -> Trial.unlessNear("the total", summary.species("c").integral(), total, 1e-6 * total)
                        .or(() -> Trial.unlessNear(
                                "the probe", summary.species("c").probes().get(0), atProbe, NEAR * atProbe)));
    }
}
