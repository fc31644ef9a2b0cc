package org.steklov.problem;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.steklov.Limit;
import org.steklov.Text;
import org.steklov.expr.Scope;

/** Reads a {@link Problem} from the tables of its file. */
final class ProblemReader {
    private final Path file;
    private final Value root;
    private final Map<String, String> constants;
    private final Scope scope;

    ProblemReader(Path file, Document document) {
        this.file = file;
        root = new Value("", document.root()).only("mesh", "constants", "species", "time", "solver", "output");
        constants = expressions(root.table("constants"));
        scope = Constants.evaluate(
                constants, List.copyOf(root.table("species").entries().keySet()));
    }

    Problem read() {
        List<Species> species = new ArrayList<>();
        root.table("species").entries().forEach((name, table) -> species.add(species(name, table)));
        List<List<Double>> probes = root.table("output").only("probes").optional("probes").stream()
                .flatMap(points -> points.items().stream())
                .map(point -> reals(point.items()))
                .toList();
        Optional<TimeSpan> time = root.optional("time").map(this::time);
        SolverOptions solver = solver(root.table("solver"));
        Problem problem = new Problem(mesh(root.table("mesh")), constants, species, time, solver, probes);
        Ranges.check(problem);
        return problem;
    }

    private MeshSpec mesh(Value table) {
        table.only("file", "rectangle", "box", "disc", "refine", "order");
        List<MeshSpec.Source> sources = new ArrayList<>();
        table.optional("rectangle").ifPresent(block -> sources.add(block(block, 2)));
        table.optional("box").ifPresent(block -> sources.add(block(block, 3)));
        table.optional("disc")
                .ifPresent(disc -> sources.add(new MeshSpec.Disc(
                        real(disc.only("radius", "rings"), "radius", 1),
                        disc.required("rings").integer(scope))));
        table.optional("file").ifPresent(name -> sources.add(gmsh(name)));
        if (sources.size() != 1) {
            throw table.error("the [mesh] table needs exactly one of file, rectangle, box and disc");
        }
        return new MeshSpec(sources.get(0), integer(table, "refine", 0), integer(table, "order", 1));
    }

    private MeshSpec.Block block(Value table, int axes) {
        table.only("from", "to", "cells");
        return new MeshSpec.Block(
                table.optional("from").map(corner -> reals(corner.items(axes))).orElse(Collections.nCopies(axes, 0.0)),
                table.optional("to").map(corner -> reals(corner.items(axes))).orElse(Collections.nCopies(axes, 1.0)),
                integers(table.required("cells").items(axes)));
    }

    private MeshSpec.Gmsh gmsh(Value name) {
        try {
            Path path = file.resolveSibling(name.text().replace('\\', '/'));
            return new MeshSpec.Gmsh(
                    String.valueOf(path.getFileName()),
                    ProblemFile.bytes(
                            path, name.key(), Limit.MESH_BYTES, "; the path is relative to the problem file"));
        } catch (InvalidPathException e) {
            throw name.error(Text.quote(name.text()) + " is not a file name");
        }
    }

    private static Species species(String name, Value table) {
        table.only("diffusion", "velocity", "source", "initial", "exact", "dirichlet", "flux");
        Function<String, Coefficient> scalar = part -> table.optional(part)
                .map(value -> coefficient(value, entry -> List.of(entry.expression())))
                .orElse(Coefficient.ABSENT);
        return new Species(
                name,
                coefficient(table.required("diffusion"), ProblemReader::tensor),
                table.optional("velocity")
                        .map(value -> coefficient(value, ProblemReader::vector))
                        .orElse(Coefficient.ABSENT),
                scalar.apply("source"),
                scalar.apply("initial"),
                scalar.apply("exact"),
                conditions(table.table("dirichlet")),
                conditions(table.table("flux")));
    }

    private static Coefficient coefficient(Value value, Function<Value, List<String>> entries) {
        if (!value.isTable()) {
            return new Coefficient(Map.of(Coefficient.EVERYWHERE, entries.apply(value)));
        }
        Map<String, List<String>> byRegion = new LinkedHashMap<>();
        value.entries().forEach((region, entry) -> byRegion.put(region, entries.apply(entry)));
        if (byRegion.isEmpty() || byRegion.containsKey(Coefficient.EVERYWHERE)) {
            throw value.error("the table must name a region for each value");
        }
        return new Coefficient(byRegion);
    }

    private static List<String> vector(Value value) {
        return value.items().stream().map(Value::expression).toList();
    }

    private static List<String> tensor(Value value) {
        if (!value.isList()) {
            return List.of(value.expression());
        }
        List<Value> rows = value.items();
        if (rows.size() < 2
                || !rows.stream().allMatch(row -> row.isList() && row.items().size() == rows.size())) {
            throw value.error("give one value, or a square matrix row by row, such as [[2, 0], [0, 1]]");
        }
        return rows.stream().flatMap(row -> vector(row).stream()).toList();
    }

    private static Map<String, String> conditions(Value table) {
        if (!table.isTable()) {
            throw table.error("name the boundary, as in { all = 0 } or { left = 1 }");
        }
        return expressions(table);
    }

    private static Map<String, String> expressions(Value table) {
        Map<String, String> expressions = new LinkedHashMap<>();
        table.entries().forEach((name, value) -> expressions.put(name, value.expression()));
        return expressions;
    }

    private TimeSpan time(Value table) {
        table.only("end", "scheme", "step", "tolerance", "frames", "then");
        return new TimeSpan(
                table.required("end").real(scope),
                choice(table, "scheme", TimeSpan.Scheme.ADAPTIVE),
                optionalReal(table, "step"),
                real(table, "tolerance", TimeSpan.DEFAULT_TOLERANCE),
                integer(table, "frames", TimeSpan.DEFAULT_FRAMES),
                table.optional("then")
                        .map(then -> then.choice(List.of("steady")))
                        .isPresent());
    }

    private SolverOptions solver(Value table) {
        table.only(
                "tolerance",
                "max_iterations",
                "subdomains",
                "preconditioner",
                "exponent",
                "lanczos_vectors",
                "nonlinear",
                "damping",
                "stabilization",
                "mass");
        SolverOptions defaults = SolverOptions.DEFAULTS;
        return new SolverOptions(
                real(table, "tolerance", defaults.tolerance()),
                integer(table, "max_iterations", defaults.maxIterations()),
                table.optional("subdomains")
                        .map(value -> integers(value.isList() ? value.items() : List.of(value)))
                        .orElse(defaults.subdomains()),
                choice(table, "preconditioner", defaults.preconditioner()),
                real(table, "exponent", defaults.exponent()),
                integer(table, "lanczos_vectors", defaults.lanczosVectors()),
                choice(table, "nonlinear", defaults.nonlinear()),
                optionalReal(table, "damping"),
                choice(table, "stabilization", defaults.stabilization()),
                choice(table, "mass", defaults.mass()));
    }

    private static <E extends Enum<E>> E choice(Value table, String name, E fallback) {
        return table.optional(name)
                .map(value -> value.choice(fallback.getDeclaringClass()))
                .orElse(fallback);
    }

    private OptionalDouble optionalReal(Value table, String name) {
        return table.optional(name).stream()
                .mapToDouble(value -> value.real(scope))
                .findFirst();
    }

    private double real(Value table, String name, double fallback) {
        return optionalReal(table, name).orElse(fallback);
    }

    private int integer(Value table, String name, int fallback) {
        return table.optional(name).map(value -> value.integer(scope)).orElse(fallback);
    }

    private List<Double> reals(List<Value> values) {
        return values.stream().map(value -> value.real(scope)).toList();
    }

    private List<Integer> integers(List<Value> values) {
        return values.stream().map(value -> value.integer(scope)).toList();
    }
}
