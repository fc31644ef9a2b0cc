package org.steklov.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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
                .map(point -> point.reals(scope))
                .toList();
        Optional<TimeSpan> time = root.optional("time").map(this::time);
        SolverOptions solver = solver(root.table("solver"));
        Problem problem = new Problem(
                new MeshReader(file, scope).read(root.table("mesh")), constants, species, time, solver, probes);
        Ranges.check(problem);
        return problem;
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
                table.choiceOr("scheme", TimeSpan.Scheme.ADAPTIVE),
                table.optionalReal("step", scope),
                table.optionalReal("tolerance", scope).orElse(TimeSpan.DEFAULT_TOLERANCE),
                table.integerOr("frames", TimeSpan.DEFAULT_FRAMES, scope),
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
                table.optionalReal("tolerance", scope).orElse(defaults.tolerance()),
                table.integerOr("max_iterations", defaults.maxIterations(), scope),
                table.optional("subdomains")
                        .map(value -> value.oneOrMore().stream()
                                .map(count -> count.integer(scope))
                                .toList())
                        .orElse(defaults.subdomains()),
                table.choiceOr("preconditioner", defaults.preconditioner()),
                table.optionalReal("exponent", scope).orElse(defaults.exponent()),
                table.integerOr("lanczos_vectors", defaults.lanczosVectors(), scope),
                table.choiceOr("nonlinear", defaults.nonlinear()),
                table.optionalReal("damping", scope),
                table.choiceOr("stabilization", defaults.stabilization()),
                table.choiceOr("mass", defaults.mass()));
    }
}
