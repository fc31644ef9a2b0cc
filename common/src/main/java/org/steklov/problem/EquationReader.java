package org.steklov.problem;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.steklov.expr.Scope;

/** Reads the tables of species and reactions in a problem file. */
record EquationReader(Scope constants) {
    Species species(String name, Value table) {
        table.only(
                "storage",
                "diffusion",
                "cross_diffusion",
                "drift",
                "velocity",
                "source",
                "points",
                "initial",
                "exact",
                "dirichlet",
                "flux",
                "outflow",
                "region");
        return new Species(
                name,
                coefficient(
                        table.optional("diffusion")
                                .orElseThrow(
                                        () -> table.error("'diffusion' is missing; 0 is a species that does not move")),
                        EquationReader::tensor),
                vector(table, "velocity"),
                scalar(table, "source"),
                scalar(table, "initial"),
                scalar(table, "exact"),
                conditions(table.table("dirichlet")),
                conditions(table.table("flux")),
                scalar(table, "storage"),
                crossDiffusion(table.table("cross_diffusion")),
                vector(table, "drift"),
                table.listed("outflow").stream().map(Value::label).toList(),
                table.listed("points").stream().map(this::point).toList(),
                region(table));
    }

    Reaction reaction(String name, Value table) {
        table.only("equation", "forward", "backward", "rate", "equilibrium", "region");
        return new Reaction(
                name,
                table.required("equation").text(),
                scalar(table, "forward"),
                scalar(table, "backward"),
                scalar(table, "rate"),
                scalar(table, "equilibrium"),
                region(table));
    }

    private static List<String> region(Value table) {
        if (table.optional("region").isPresent() && table.listed("region").isEmpty()) {
            throw table.required("region").error("the list is empty; name a region or a boundary");
        }
        return table.listed("region").stream().map(Value::label).toList();
    }

    private PointSource point(Value table) {
        table.only("at", "rate");
        return new PointSource(
                table.required("at").point(constants), table.required("rate").expression());
    }

    private static Map<String, Coefficient> crossDiffusion(Value table) {
        if (!table.isTable()) {
            throw table.error("name the other species, as in { v = 1 }");
        }
        return table.map((other, value) -> coefficient(value, EquationReader::tensor));
    }

    private static Coefficient scalar(Value table, String key) {
        return table.optional(key)
                .map(value -> coefficient(value, entry -> List.of(entry.expression())))
                .orElse(Coefficient.ABSENT);
    }

    private static Coefficient vector(Value table, String key) {
        return table.optional(key)
                .map(value -> coefficient(value, EquationReader::components))
                .orElse(Coefficient.ABSENT);
    }

    private static Coefficient coefficient(Value value, Function<Value, List<String>> entries) {
        if (!value.isTable()) {
            return new Coefficient(Map.of(Coefficient.EVERYWHERE, entries.apply(value)));
        }
        Map<String, List<String>> byRegion = value.map((region, entry) -> entries.apply(entry));
        if (byRegion.isEmpty() || byRegion.containsKey(Coefficient.EVERYWHERE)) {
            throw value.error("the table must name a region for each value");
        }
        return new Coefficient(byRegion);
    }

    private static List<String> components(Value value) {
        return value.oneOrMore().stream().map(Value::expression).toList();
    }

    private static List<String> tensor(Value value) {
        if (!value.isList()) {
            return List.of(value.expression());
        }
        List<Value> rows = value.items();
        if (rows.isEmpty()
                || !rows.stream().allMatch(row -> row.isList() && row.items().size() == rows.size())) {
            throw value.error("give one value, or a square matrix row by row, such as [[2, 0], [0, 1]]");
        }
        return rows.stream().flatMap(row -> components(row).stream()).toList();
    }

    private static Map<String, String> conditions(Value table) {
        if (!table.isTable()) {
            throw table.error("name the boundary, as in { all = 0 } or { left = 1 }");
        }
        return table.expressions();
    }
}
