package org.steklov.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.steklov.Limit;
import org.steklov.expr.Scope;
import org.steklov.mesh.Mesh;

/** Reads a {@link Problem} from the tables of its file. */
final class ProblemReader {
    private final NamedFiles files;
    private final Optional<Mesh> givenMesh;
    private final Value root;
    private final Map<String, String> constants;
    private final Scope scope;
    private long dataBytes;

    ProblemReader(Document document, NamedFiles files, Optional<Mesh> givenMesh) {
        this.files = files;
        this.givenMesh = givenMesh;
        root = new Value("", document.root())
                .only(
                        "mesh",
                        "regions",
                        "boundaries",
                        "constants",
                        "data",
                        "definitions",
                        "species",
                        "reactions",
                        "time",
                        "solver",
                        "output");
        constants = root.table("constants").expressions();
        scope = Constants.evaluate(constants, names("species"), names("definitions"), names("data"));
    }

    private Set<String> names(String table) {
        return root.table(table).entries().keySet();
    }

    Problem read() {
        EquationReader equations = new EquationReader(scope);
        List<Species> species =
                List.copyOf(root.table("species").map(equations::species).values());
        Value output = root.table("output").only("probes", "integrals", "line");
        Optional<TimeSpan> time = root.optional("time").map(this::time);
        SolverOptions solver = solver(root.table("solver"));
        Limit.DATA_FILES.check("data", names("data").size());
        Problem problem = new Problem(
                new MeshReader(files, scope).read(root.table("mesh"), givenMesh),
                constants,
                species,
                time,
                solver,
                probes(output),
                root.table("definitions").expressions(),
                List.copyOf(root.table("reactions").map(equations::reaction).values()),
                root.table("data").map((name, table) -> data(table)),
                root.table("regions").expressions(),
                boundaries(value -> !value.isTable(), Value::expression),
                boundaries(Value::isTable, ProblemReader::between),
                output.table("integrals").map((name, value) -> integral(value)),
                output.optional("line").map(this::line));
        Ranges.check(problem);
        return problem;
    }

    private <V> Map<String, V> boundaries(Predicate<Value> isOfKind, Function<Value, V> reading) {
        Map<String, V> read = new LinkedHashMap<>();
        root.table("boundaries").entries().forEach((name, value) -> {
            if (isOfKind.test(value)) {
                read.put(name, reading.apply(value));
            }
        });
        return read;
    }

    private static Between between(Value table) {
        Value regions = table.only("between").required("between");
        if (regions.oneOrMore().size() != 2) {
            throw regions.error("name two regions, as in [\"nucleus\", \"cytosol\"]");
        }
        return new Between(
                regions.items().get(0).label(), regions.items().get(1).label());
    }

    private List<List<Double>> probes(Value output) {
        return output.optional("probes").stream()
                .flatMap(points -> points.items().stream())
                .map(point -> point.reals(scope))
                .toList();
    }

    private DataFile data(Value table) {
        table.only("file", "x", "y", "decimal", "from", "to", "field");
        Value name = table.required("file");
        Function<String, String> label =
                key -> table.optional(key).map(Value::label).orElse("");
        Function<String, List<Double>> corner =
                key -> table.optional(key).map(value -> value.reals(scope)).orElse(List.of());
        byte[] content = files.read(name, Limit.DATA_BYTES);
        dataBytes += content.length;
        Limit.DATA_BYTES.check(name.key(), (double) dataBytes);
        return new DataFile(
                name.fileName(),
                content,
                label.apply("x"),
                label.apply("y"),
                label.apply("decimal"),
                corner.apply("from"),
                corner.apply("to"),
                label.apply("field"));
    }

    private static Integral integral(Value value) {
        if (!value.isTable()) {
            return new Integral(value.expression(), "");
        }
        value.only("of", "over");
        return new Integral(
                value.required("of").expression(),
                value.optional("over").map(Value::label).orElse(""));
    }

    private Line line(Value table) {
        table.only("from", "to", "points");
        return new Line(
                table.required("from").point(scope),
                table.required("to").point(scope),
                table.integerOr("points", Line.DEFAULT_POINTS, scope));
    }

    private TimeSpan time(Value table) {
        table.only("end", "scheme", "step", "tolerance", "frames", "times", "then");
        return new TimeSpan(
                table.required("end").real(scope),
                table.choiceOr("scheme", TimeSpan.Scheme.ADAPTIVE),
                table.optionalReal("step", scope),
                table.optionalReal("tolerance", scope).orElse(TimeSpan.DEFAULT_TOLERANCE),
                table.integerOr("frames", TimeSpan.DEFAULT_FRAMES, scope),
                table.optional("then")
                        .map(then -> then.choice(List.of("steady")))
                        .isPresent(),
                table.listed("times").stream().map(time -> time.real(scope)).toList());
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
