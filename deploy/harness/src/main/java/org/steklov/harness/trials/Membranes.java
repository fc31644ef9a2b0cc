package org.steklov.harness.trials;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steklov.Text;
import org.steklov.result.Summary;

/** A round compartment at the corner of a line, a square or a cube, cut from the mesh, behind a membrane of any law and in any units. */
final class Membranes {
    /** By dimension, the cells along an axis. */
    private static final int[] CELLS = {0, 60, 24, 10};

    /** The error may be so many times the square of a cell's width over the radius. */
    private static final double OF_SQUARED_WIDTH = 1.5;

    private final Draws draws;
    private final int dimension;
    private final double length;
    private final double radius;
    private final double inside;
    private final double outside;

    /** The outside's value over the inside's at rest, and the membrane's resistance, which is 0 for an equilibrium. */
    private final double partition;

    private final double resistance;

    private Membranes(Draws draws) {
        this.draws = draws;
        dimension = draws.oneOf(List.of(1, 2, 2, 2, 3));
        length = draws.decades(-6, 2);
        radius = length * draws.between(0.5, 0.8);
        inside = draws.decades(-10, 1);
        outside = inside * draws.decades(-2, 2);
        partition = draws.decades(-2, 2);
        resistance = draws.chance(0.3) ? 0 : length / inside * draws.decades(-4, 3);
    }

    static Trial draw(Draws draws) {
        Membranes membranes = new Membranes(draws);
        return draws.chance(0.5) ? membranes.fed() : membranes.closed();
    }

    /** What a source makes inside passes through the membrane, and spreads outward. */
    private Trial fed() {
        double source = draws.decades(-8, 8);
        double flux = source * radius / dimension;
        double drop = flux * radius / outside;
        String spread = List.of("r/R - 1", "log(r/R)", "1 - R/r").get(dimension - 1);
        String outer = Text.format("%s*(3 - (%s))", drop, spread);
        String inner = Text.format(
                "%s + %s*(R^2 - r^2)", 3 * drop / partition + flux * resistance, source / (2 * dimension * inside));
        String held = Stream.of("right", dimension == 2 ? "top" : "back", "top")
                .limit(dimension)
                .map(side -> side + " = '" + outer + "'")
                .collect(Collectors.joining(", "));
        String file = setting()
                + Text.format(
                        """
        species.u = { region = 'a', diffusion = %s, source = %s, exact = '%s' }
        species.v = { region = 'b', diffusion = %s, exact = '%s', dirichlet = { %s } }
        %s
        """,
                        inside,
                        source,
                        inner,
                        outside,
                        outer,
                        held,
                        draws.chance(0.3) ? "time = { end = " + settlingTime() + ", frames = 1 }" : "");
        return new Trial(
                file,
                summary -> Stream.of("u", "v")
                        .map(summary::species)
                        .flatMap(one -> Trial.unlessNear(
                                "the error of " + one.name(),
                                one.l2Error().orElseThrow(),
                                0,
                                tolerance() * one.l2Norm())
                                .stream())
                        .findFirst()
                        .or(() -> Trial.unlessNear(
                                "what crosses",
                                summary.species("v").inflow().getOrDefault("m", 0.0),
                                source * size(summary, "a"),
                                1e-4 * source * size(summary, "a"))));
    }

    /** What starts inside is shared out among both sides and the membrane, which binds some. */
    private Trial closed() {
        double start = draws.decades(-9, 20);
        double depth = length * draws.decades(-2, 1);
        double release = inside / (length * length) * draws.decades(-1, 3);
        String binding = draws.chance(0.3)
                ? Text.format("equilibrium = 's - %s*u'", depth)
                : Text.format("forward = %s, backward = %s", depth * release, release);
        String file = setting()
                + Text.format(
                        """
        species.u = { region = 'a', diffusion = %s, initial = %s }
        species.v = { region = 'b', diffusion = %s }
        species.s = { region = 'm', diffusion = %s }
        reactions.binding = { equation = 'u <-> s', %s }
        %s
        """,
                        inside,
                        start,
                        outside,
                        draws.chance(0.5) ? inside : 0,
                        binding,
                        draws.chance(0.5) ? "time = { end = " + settlingTime() + ", frames = 1 }" : "");
        return new Trial(file, summary -> {
            double level = start
                    * size(summary, "a")
                    / (size(summary, "a") + partition * size(summary, "b") + depth * size(summary, "m"));
            return Trial.unlessNear("u", summary.species("u").max(), level, 1e-4 * level)
                    .or(() -> Trial.unlessNear(
                            "v", summary.species("v").min(), partition * level, 1e-4 * partition * level))
                    .or(() -> Trial.unlessNear("s", summary.species("s").max(), depth * level, 1e-4 * depth * level));
        });
    }

    private String setting() {
        int cells = CELLS[dimension];
        String mesh = dimension == 1
                ? Text.format("interval = { to = %s, cells = %d }", length, cells)
                : Text.format(
                        "%s = { to = %s, cells = %s }",
                        dimension == 2 ? "rectangle" : "box",
                        Collections.nCopies(dimension, length),
                        Collections.nCopies(dimension, cells));
        String law = resistance == 0
                ? Text.format("equilibrium = 'v - %s*u'", partition)
                : Text.format("forward = %s, backward = %s", 1 / resistance, 1 / (resistance * partition));
        return Text.format("""
        mesh = { %s, order = %d }
        solver.subdomains = %d
        constants.R = %s
        definitions.r = 'sqrt(x^2 + y^2 + z^2)'
        regions = { a = 'r < R', b = 'not a' }
        boundaries.m = { between = ['a', 'b'] }
        reactions.crossing = { equation = 'u <-> v', region = 'm', %s }
        output.integrals = { a = { of = '1', over = 'a' }, b = { of = '1', over = 'b' }, m = { of = '1', over = 'm' } }
        """, mesh, dimension < 3 ? draws.whole(1, 2) : 1, draws.whole(1, 8), radius, law);
    }

    /** Far beyond the time of diffusion on either side, of crossing, and of release. */
    private double settlingTime() {
        return 1e3
                * (length * length * (1 / inside + 1 / (outside * Math.min(1, partition)))
                        + length * resistance * Math.max(1, partition));
    }

    private double tolerance() {
        return OF_SQUARED_WIDTH * Math.pow(length / CELLS[dimension] / radius, 2);
    }

    private static double size(Summary summary, String part) {
        return summary.integrals().getOrDefault(part, Double.NaN);
    }
}
