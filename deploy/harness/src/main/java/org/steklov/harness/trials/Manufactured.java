package org.steklov.harness.trials;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.steklov.Text;
import org.steklov.expr.Scope;
import org.steklov.result.Statistics;

/** A smooth solution is chosen, and the source is what it needs. The error must be small, and near its estimate. */
final class Manufactured {
    /** Twice the estimate at which the solver warns. */
    private static final double LARGEST_ERROR = 0.1;

    private static final double ESTIMATE_FACTOR = 5;

    /** Below this, the error in time is no longer small beside that of the mesh. */
    private static final double TIME_ERROR = 3e-4;

    private static final List<String> REACTIONS = List.of(
            "u", "u^2", "u^3", "u/(0.3 + u)", "sqrt(u)", "u^1.5", "exp(u/2)", "1/(1 + (1.5/u)^4)", "u*log(1 + u)");

    private Manufactured() {}

    static Trial draw(Draws draws) {
        int dimension = draws.chance(0.25) ? 3 : 2;
        int order = draws.whole(1, 2);
        boolean inTime = draws.chance(0.3);
        int cells = dimension == 3 ? draws.whole(6, 9) / order : draws.whole(12, 28) / order;
        double[] waves = IntStream.range(0, dimension)
                .mapToDouble(axis -> draws.between(1, 3.5))
                .toArray();
        double[] flow = IntStream.range(0, dimension)
                .mapToDouble(axis -> draws.between(-3, 3))
                .toArray();
        double[] diffusion = IntStream.range(0, dimension)
                .mapToDouble(axis -> draws.decades(-0.3, 0.3))
                .toArray();
        double convection = draws.chance(0.4) ? draws.decades(-1, 1.5) : 0;
        double swelling = draws.chance(0.3) ? draws.between(0.1, 1) : 0;
        double frequency = inTime ? draws.between(1, 5) : 0;
        String phase = draws.between(0, 6)
                + along(dimension, " + ", axis -> waves[axis] + "*" + Scope.COORDINATES.get(axis), " + ")
                + (inTime ? " + " + frequency + "*t" : "");
        String exact = "(2 + sin(" + phase + "))";
        String reaction = draws.decades(-1, 2) + "*" + draws.oneOf(REACTIONS);
        double spreading = IntStream.range(0, dimension)
                .mapToDouble(axis -> diffusion[axis] * waves[axis] * waves[axis])
                .sum();
        double drift = frequency
                + convection
                        * IntStream.range(0, dimension)
                                .mapToDouble(axis -> flow[axis] * waves[axis])
                                .sum();
        String source = Text.format(
                "%s*cos(%s) + %s*((1 + %s*%s)*sin(%s) - %s*cos(%s)^2) + %s - %s",
                drift,
                phase,
                spreading,
                swelling,
                exact,
                phase,
                swelling,
                phase,
                reaction.replace("u", exact),
                reaction);
        String tensor = along(
                dimension,
                "",
                row -> "["
                        + along(
                                dimension,
                                "",
                                column -> "'" + (row == column ? diffusion[row] + "*(1 + " + swelling + "*u)" : "0")
                                        + "'",
                                ", ")
                        + "]",
                ", ");
        String file = Text.format(
                """
                [mesh]
                %s = { from = [%s], to = [%s], cells = [%s] }
                order = %d
                [species.u]
                diffusion = [%s]
                velocity = [%s]
                source = "%s"
                exact = "%s"
                dirichlet = { all = "%s" }
                %s
                """,
                dimension == 3 ? "box" : "rectangle",
                along(dimension, "", axis -> "0", ", "),
                along(dimension, "", axis -> "1", ", "),
                along(dimension, "", axis -> "" + cells, ", "),
                order,
                tensor,
                along(dimension, "", axis -> "" + convection * flow[axis], ", "),
                source,
                exact,
                exact,
                inTime ? "initial = '" + exact + "'\n[time]\nend = 0.5\nframes = 1" : "");
        return new Trial(file, summary -> fault(summary.species("u"), inTime ? TIME_ERROR : 0));
    }

    private static String along(int dimension, String prefix, IntFunction<String> term, String separator) {
        return IntStream.range(0, dimension).mapToObj(term).collect(Collectors.joining(separator, prefix, ""));
    }

    private static Optional<String> fault(Statistics u, double otherErrors) {
        double error = u.l2Error().orElseThrow() / u.l2Norm();
        double estimate = u.meshError().orElseThrow();
        boolean near = error <= ESTIMATE_FACTOR * estimate + otherErrors && estimate <= ESTIMATE_FACTOR * error;
        return near && error < LARGEST_ERROR
                ? Optional.empty()
                : Optional.of(
                        "the error is " + Text.number(error, 2) + ", and its estimate " + Text.number(estimate, 2));
    }
}
