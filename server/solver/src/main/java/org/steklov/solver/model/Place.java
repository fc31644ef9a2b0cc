package org.steklov.solver.model;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Expr;
import org.steklov.expr.Parser;
import org.steklov.expr.Scope;
import org.steklov.problem.Coefficient;

/**
 * Some cells or faces that have the same species and the same entries of every table: a zone, or a stretch of a boundary.
 *
 * @param names of the regions and boundaries that it lies in or beside
 * @param residents the species that live in or on it
 * @param known those that have values there: on a boundary, also the ones on either side
 * @param description for messages
 */
record Place(Set<String> names, BitSet residents, BitSet known, Supplier<String> description) {
    /** A coefficient's expressions here; none if it is not given. */
    List<Expr> parse(String key, Coefficient coefficient, Scope scope) {
        if (coefficient.byRegion().isEmpty()) {
            return List.of();
        }
        String region = entry(key, coefficient);
        String entryKey = region.isEmpty() ? key : key + "." + region;
        return requireNonNull(coefficient.byRegion().get(region)).stream()
                .map(text -> Parser.parse(entryKey, text, scope))
                .toList();
    }

    Optional<Expr> scalar(String key, Coefficient coefficient, Scope scope) {
        List<Expr> entries = parse(key, coefficient, scope);
        if (entries.size() > 1) {
            throw SteklovException.badInput(key, "give one value, not a list");
        }
        return entries.stream().findFirst();
    }

    /** The entry of a coefficient's table that holds here. */
    private String entry(String key, Coefficient coefficient) {
        Map<String, List<String>> table = coefficient.byRegion();
        List<String> holding = table.keySet().stream().filter(names::contains).toList();
        if (holding.isEmpty() && table.containsKey(Coefficient.EVERYWHERE)) {
            return Coefficient.EVERYWHERE;
        }
        if (holding.isEmpty()) {
            throw SteklovException.badInput(
                    key,
                    "no value for " + description.get()
                            + "; a table must cover every cell, so name the rest under [regions], as in rest = \"not spot\"");
        }
        for (String other : holding) {
            if (!Objects.equals(table.get(other), table.get(holding.get(0)))) {
                throw SteklovException.badInput(
                        key,
                        "regions " + Text.quote(holding.get(0)) + " and " + Text.quote(other)
                                + " share cells but have different values; name regions that do not overlap");
            }
        }
        return holding.get(0);
    }
}
