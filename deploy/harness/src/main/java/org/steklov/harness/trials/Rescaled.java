package org.steklov.harness.trials;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.steklov.Text;

/** Problems with closed forms on the unit interval, in units of length, time and amount that are up to 1e12 off. */
final class Rescaled {
    private static final double ACCURACY = 3e-3;

    /**
     * Equations for {@code u} and {@code v} at unit scale, and the value of {@code u} at x = 1/4.
     *
     * @param end 0 if they are steady
     */
    private record Form(
            String diffusion,
            String source,
            String initial,
            String left,
            String right,
            double end,
            String partner,
            double answer) {}

    private static final List<Form> FORMS = List.of(
            new Form("1", "-9*U", "", "1", "", 0, "U - V", Math.cosh(2.25) / Math.cosh(3)),
            new Form("1", "-6*U^2", "", "1", "0.25", 0, "U^2 - V", 0.64),
            new Form("1", "-48*sqrt(U)", "", "1", "", 0, "U - V", 0.0625),
            new Form("1", "-48*sqrt(U)", "", "1", "", 3, "U - V", 0.0625),
            new Form("U", "0", "", "1", "0", 0, "1 - V^2 - V", Math.sqrt(0.75)),
            new Form("1", "1 - V*U", "", "", "", 0, "4 - V^2 - 3*V", 1),
            new Form(
                    "1",
                    "4.5/cosh(0.75)^2*exp(U)",
                    "",
                    "0",
                    "0",
                    0,
                    "U - V",
                    2 * Math.log(Math.cosh(0.75) / Math.cosh(0.375))),
            new Form("1", "U*(1 - U)", "0.001", "", "", 7, "U - V", 1 / (1 + 999 * Math.exp(-7))),
            new Form(
                    "1", "0", "sin(pi*X)", "0", "0", 0.1, "U - V", Math.sqrt(0.5) * Math.exp(-0.1 * Math.PI * Math.PI)),
            new Form("1", "V", "", "", "", 2, "1 - V", 1 + Math.exp(-2)),
            new Form("1", "1 - U^2", "", "", "", 1, "U - V", Math.tanh(1)),
            new Form("1", "1 + if(U > 0.5, 1, 0)", "", "", "", 1, "U - V", 1.5),
            new Form("1", "exp(-((T - 3)/0.01)^2)/0.01", "", "", "", 9, "U - V", Math.sqrt(Math.PI)));

    private Rescaled() {}

    static Trial draw(Draws draws) {
        Form form = draws.oneOf(FORMS);
        double length = draws.decades(-12, 12);
        double time = draws.decades(-12, 12);
        double amount = draws.decades(-12, 12);
        double other = draws.decades(-12, 12);
        UnaryOperator<String> inUnits = text -> "("
                + text.replace("U", "(u/" + amount + ")")
                        .replace("V", "(v/" + other + ")")
                        .replace("X", "(x/" + length + ")")
                        .replace("T", "(t/" + time + ")")
                + ")";
        String file = Text.format(
                """
                [mesh]
                rectangle = { from = [0, 0], to = [%s, %s], cells = [160, 1] }
                [output]
                probes = [[%s, 0]]
                [species.v]
                diffusion = %s
                source = "%s*%s"
                [species.u]
                diffusion = "%s*%s"
                source = "%s*%s"
                """,
                length,
                length / 160,
                length / 4,
                length * length / time,
                other / time,
                inUnits.apply(form.partner()),
                length * length / time,
                inUnits.apply(form.diffusion()),
                amount / time,
                inUnits.apply(form.source()));
        Map<String, String> given = new TreeMap<>(
                Map.of("initial", form.initial(), "dirichlet.left", form.left(), "dirichlet.right", form.right()));
        String rest = given.entrySet().stream()
                .filter(key -> !key.getValue().isEmpty())
                .map(key -> key.getKey() + " = '" + amount + "*" + inUnits.apply(key.getValue()) + "'\n")
                .collect(Collectors.joining());
        return new Trial(
                file + rest + (form.end() > 0 ? "[time]\nend = " + form.end() * time : ""),
                summary -> Trial.unlessNear(
                        "u", summary.species("u").probes().get(0) / amount, form.answer(), ACCURACY * form.answer()));
    }
}
