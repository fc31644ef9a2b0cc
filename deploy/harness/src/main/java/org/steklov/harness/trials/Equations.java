package org.steklov.harness.trials;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.steklov.Text;
import org.steklov.expr.Scope;
import org.steklov.result.Summary;

/**
 * Two smooth species are chosen, with any of the terms, meshes and conditions that a problem can have. Their sources are what they
 * need, written by definitions. The errors must be small and near their estimates, and the inflows those of the exact fluxes.
 */
final class Equations {
    private static final double LARGEST_ERROR = 0.05;
    private static final double ESTIMATE_FACTOR = 5;

    /** Below this, the error in time is no longer small beside that of the mesh. */
    private static final double TIME_ERROR = 3e-4;

    /** An inflow may be off by so many times the mesh's error, beside the fluxes' size. */
    private static final double INFLOW_FACTOR = 30;

    /** The books may be off by this share of their terms, since the reactions may be lumped and their integral is not. */
    private static final double BOOKS = 1e-3;

    private static final List<List<String>> OTHER_SIDES =
            List.of(List.of(), List.of("bottom", "top"), List.of("front", "back", "bottom", "top"));

    private final Draws draws;
    private final int dimension;
    private final int order;
    private final boolean inTime;
    private final boolean periodic;

    /** The power of the radius in the measure. */
    private final int power;

    private final List<String> definitions = new ArrayList<>();

    private Equations(Draws draws) {
        this.draws = draws;
        dimension = draws.oneOf(List.of(1, 1, 2, 2, 3));
        order = draws.whole(1, 2);
        inTime = draws.chance(dimension == 3 ? 0.2 : 0.5);
        periodic = dimension > 1 && draws.chance(0.25);
        power = draws.chance(0.3) ? draws.whole(0, 3 - dimension) : 0;
    }

    static Trial draw(Draws draws) {
        Equations drawn = new Equations(draws);
        return new Trial(drawn.file(), drawn::fault);
    }

    private String file() {
        definitions.add("U = '" + wave() + "'");
        definitions.add("V = '" + wave() + "'");
        String rate = draws.decades(-1, 0.5) + "*u*v - " + draws.decades(-1, 0.5) + "*v";
        definitions.add("R = '" + exactly(rate) + "'");
        String uptake = inTime && draws.chance(0.3) ? Double.toString(draws.between(0.1, 2)) : "0";
        String u = species(
                "u",
                "v",
                draws.oneOf(List.of("1", "3", "1 + x", "1 + u/2")),
                "-R - " + uptake + "*dt(V)",
                " - " + uptake + "*dt(v)");
        String v = species("v", "u", draws.oneOf(List.of("1", "0", "0.2")), "R", "");
        return String.join(
                "\n",
                mesh(),
                "[definitions]",
                String.join("\n", definitions),
                u,
                v,
                "[reactions.r]\nequation = 'u -> v'\nrate = '" + rate + "'",
                "[output.integrals]\nentering = { of = 'Fux', over = 'right' }\nsize = { of = '1 + abs(Fux)', over = 'right' }",
                "made = 'Sv + " + rate + " - 12*(v - V) - Cv*dt(v)'\ngross = 'abs(Sv) + abs(R)'",
                inTime ? "[time]\nend = 0.4\nframes = 1" : "");
    }

    private String mesh() {
        int cells = List.of(draws.whole(30, 60), draws.whole(16, 24), 8).get(dimension - 1) / order;
        String grading = draws.chance(0.3) ? ", grading = " + draws.decades(-0.3, 0.3) : "";
        return Text.format(
                "[mesh]\n%s = { from = [%s], to = [%s], cells = [%s]%s }\norder = %d\nsymmetry = '%s'\nperiodic = [%s]",
                List.of("interval", "rectangle", "box").get(dimension - 1),
                list(axis -> axis == 0 ? "0.5" : "0"),
                list(axis -> axis == 0 ? "1.5" : "1"),
                list(axis -> "" + (periodic && axis == 1 ? 2 * cells : cells)),
                grading,
                order,
                List.of("none", "cylindrical", "spherical").get(power),
                periodic ? "'y'" : "");
    }

    private String wave() {
        String phase = IntStream.range(0, dimension)
                .mapToObj(axis ->
                        (periodic && axis == 1 ? "2*pi" : draws.between(1, 3)) + "*" + Scope.COORDINATES.get(axis))
                .collect(Collectors.joining(" + "));
        return "2 + sin(" + draws.between(0, 6) + " + " + phase + (inTime ? " + " + draws.between(1, 4) + "*t" : "")
                + ")";
    }

    /** {@code gain} is what the exact solutions get by other ways than the source, which ends in {@code further}. */
    private String species(String name, String other, String storage, String gain, String further) {
        String exact = exactly(name);
        String diffusion = draws.between(0.7, 2) + draws.oneOf(List.of("", "", "*(1 + x)", "*(1 + " + name + "/4)"));
        String cross =
                draws.oneOf(List.of("0", draws.between(-0.4, 0.4) + "", draws.between(-0.15, 0.15) + "*" + name));
        boolean drifts = draws.chance(0.5);
        List<String> drift = IntStream.range(0, dimension)
                .mapToObj(axis -> drifts
                        ? (axis == 0 ? draws.between(0.2, 2) : draws.between(-2, 2))
                                + draws.oneOf(List.of("", "*x", "*" + other + "/3"))
                        : "0")
                .toList();
        for (int axis = 0; axis < dimension; axis++) {
            String along = "d" + Scope.COORDINATES.get(axis);
            definitions.add(Text.format(
                    "F%s%s = '%s'",
                    name,
                    Scope.COORDINATES.get(axis),
                    exactly(Text.format(
                            "%s*%s(%s) + %s*%s(%s) - %s*%s",
                            diffusion, along, name, cross, along, other, drift.get(axis), name))));
        }
        String divergence = IntStream.range(0, dimension)
                .mapToObj(axis ->
                        Text.format("d%s(F%s%s)", Scope.COORDINATES.get(axis), name, Scope.COORDINATES.get(axis)))
                .collect(Collectors.joining(" + "));
        definitions.add(Text.format("C%s = '%s'", name, storage));
        definitions.add(Text.format(
                "S%s = '(%s)*dt(%s) - (%s) - %d*F%sx/x - (%s)'",
                name, exactly(storage), exact, divergence, power, name, gain));
        return String.join(
                "\n",
                "[species." + name + "]",
                "storage = 'C" + name + "'",
                "diffusion = '" + diffusion + "'",
                "cross_diffusion = { " + other + " = '" + cross + "' }",
                "drift = [" + list(axis -> "'" + drift.get(axis) + "'") + "]",
                Text.format("source = 'S%s - 12*(%s - %s)%s'", name, name, exact, further),
                "exact = '" + exact + "'",
                "initial = '" + (inTime && !storage.equals("0") ? exact : "2") + "'",
                conditions(name, drifts ? drift.get(0) : ""));
    }

    /** The right side is held, or has the exact flux, or lets the drift out and has the rest of that. */
    private String conditions(String name, String drift) {
        List<String> held = new ArrayList<>(List.of("left"));
        held.addAll(OTHER_SIDES.get(dimension - 1).subList(periodic ? 2 : 0, 2 * (dimension - 1)));
        String right = switch (draws.whole(0, drift.isEmpty() ? 1 : 2)) {
            case 0 -> "";
            case 1 -> "flux = { right = 'F" + name + "x' }";
            default -> "outflow = ['right']\nflux = { right = 'F" + name + "x + " + exactly(drift + "*" + name) + "' }";
        };
        if (right.isEmpty()) {
            held.add("right");
        }
        return right + "\ndirichlet = { "
                + held.stream().map(side -> side + " = '" + exactly(name) + "'").collect(Collectors.joining(", "))
                + " }";
    }

    /** An expression of the exact solutions in place of the species. */
    private static String exactly(String expression) {
        return expression.replaceAll("\\bu\\b", "U").replaceAll("\\bv\\b", "V");
    }

    private String list(IntFunction<String> entry) {
        return IntStream.range(0, dimension).mapToObj(entry).collect(Collectors.joining(", "));
    }

    private Optional<String> fault(Summary summary) {
        double estimate = summary.species().stream()
                .mapToDouble(one -> one.meshError().orElseThrow())
                .max()
                .orElseThrow();
        double error = summary.species().stream()
                .mapToDouble(one -> one.l2Error().orElseThrow() / one.l2Norm())
                .max()
                .orElseThrow();
        double allowed = ESTIMATE_FACTOR * estimate + (inTime ? TIME_ERROR : 0);
        if (error > Math.min(LARGEST_ERROR, allowed) || estimate > ESTIMATE_FACTOR * error) {
            return Optional.of(
                    "the error is " + Text.number(error, 2) + ", and its estimate " + Text.number(estimate, 2));
        }
        ToDoubleFunction<String> integral =
                name -> requireNonNull(summary.integrals().get(name));
        double entered = summary.species("v").inflow().values().stream()
                .mapToDouble(value -> value)
                .sum();
        return Trial.unlessNear(
                        "the inflow",
                        requireNonNull(summary.species("u").inflow().get("right")),
                        integral.applyAsDouble("entering"),
                        INFLOW_FACTOR * allowed * integral.applyAsDouble("size"))
                .or(() -> Trial.unlessNear(
                        "all that enters",
                        entered,
                        -integral.applyAsDouble("made"),
                        (BOOKS + allowed) * integral.applyAsDouble("gross")));
    }
}
