package org.steklov.solver.model;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.Text;

/**
 * A reaction's equation, such as {@code Ca + 2 B <-> CaB}.
 *
 * @param reactants how many of each, by name; likewise the {@code products}
 */
record Stoichiometry(Map<String, Double> reactants, Map<String, Double> products, boolean reversible) {
    private static final Pattern ARROW = Pattern.compile("(?<both><[-=]{1,2}>|[⇌⇄↔⟷])|[-=]{1,2}>|[→⟶]");
    private static final Pattern TERM = Pattern.compile(
            "(?<count>\\d++\\.?\\d*+|\\.\\d++)?(?:/(?<over>[1-9]\\d*+))?\\h*+[*·]?\\h*+(?<name>[\\p{L}_][\\p{L}\\p{M}\\d_₀-₉]*+)");
    private static final Set<String> NOTHING = Set.of("", "0", "∅", "Ø");

    static Stoichiometry parse(String key, String equation) {
        Matcher arrow = ARROW.matcher(equation);
        if (!arrow.find()) {
            throw SteklovException.badInput(key, "it needs an arrow, as in \"A + 2 B -> C\" or \"A <-> B\"");
        }
        String right = equation.substring(arrow.end());
        if (ARROW.matcher(right).find()) {
            throw SteklovException.badInput(key, "it has two arrows; give each step a reaction of its own");
        }
        Stoichiometry read = new Stoichiometry(
                side(key, equation.substring(0, arrow.start())), side(key, right), arrow.group("both") != null);
        if (read.reactants().equals(read.products())) {
            throw SteklovException.badInput(key, "its two sides are the same, so it changes nothing");
        }
        return read;
    }

    private static Map<String, Double> side(String key, String text) {
        Map<String, Double> counts = new LinkedHashMap<>();
        if (NOTHING.contains(text.strip())) {
            return counts;
        }
        for (String term : text.split("\\+", -1)) {
            Matcher parts = TERM.matcher(term.replaceAll("\\h", " ").strip());
            if (!parts.matches()) {
                throw SteklovException.badInput(
                        key, "expected a species, or a number and a species, but found " + Text.quote(term.strip()));
            }
            double count = number(parts.group("count")) / number(parts.group("over"));
            if (!(count > 0 && Double.isFinite(count))) {
                throw SteklovException.badInput(key, "the number in " + Text.quote(term.strip()) + " must be positive");
            }
            counts.merge(parts.group("name"), count, Double::sum);
        }
        return counts;
    }

    private static double number(@Nullable String text) {
        return text == null ? 1 : Double.parseDouble(text);
    }

    /** How much of a species each step forward makes. */
    double change(String name) {
        return products.getOrDefault(name, 0.0) - reactants.getOrDefault(name, 0.0);
    }

    Set<String> names() {
        Set<String> names = new LinkedHashSet<>(reactants.keySet());
        names.addAll(products.keySet());
        return names;
    }
}
