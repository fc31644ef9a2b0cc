package org.steklov.solver.model;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.data.DataFiles;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Lookup;
import org.steklov.expr.Parser;
import org.steklov.expr.Scope;
import org.steklov.expr.Structure;
import org.steklov.mesh.Bounds;
import org.steklov.mesh.Mesh;
import org.steklov.problem.Constants;
import org.steklov.problem.Problem;

/** The names that a problem's expressions may use on a mesh: its constants, data, definitions and species. */
public final class Vocabulary {
    /** A definition may stand for so many operations, which doubling in each of a few lines could otherwise make endless. */
    private static final double MOST_OPERATIONS = 1e6;

    /** What an expression may depend on. Each allows all that the one before does. */
    enum Reach {
        PLACE("a region or a boundary", Variable.Kind.COORDINATE),
        TIME("initial, exact and dirichlet values", Variable.Kind.COORDINATE, Variable.Kind.TIME),
        SPECIES(
                "a storage, diffusion, drift or velocity",
                Variable.Kind.COORDINATE,
                Variable.Kind.TIME,
                Variable.Kind.SPECIES),
        RATES("", Variable.Kind.COORDINATE, Variable.Kind.TIME, Variable.Kind.SPECIES, Variable.Kind.RATE);

        private final String users;

        @SuppressWarnings("ImmutableEnumChecker") // The set is immutable.
        private final Set<Variable.Kind> kinds;

        Reach(String users, Variable.Kind... kinds) {
            this.users = users;
            this.kinds = Set.of(kinds);
        }
    }

    private final Problem problem;
    private final Mesh mesh;
    private final Map<String, Lookup> data = new LinkedHashMap<>();
    private final Map<String, Expr> definitions = new LinkedHashMap<>();

    public Vocabulary(Problem problem, Mesh mesh, Cancellation cancellation) {
        this.problem = problem;
        this.mesh = mesh;
        problem.data()
                .forEach((name, file) -> data.put(
                        name, DataFiles.read(name, file, Bounds.of(mesh.points(), mesh.axes()), cancellation)));
        Scope scope = scope(Reach.RATES);
        problem.definitions()
                .keySet()
                .forEach(name -> scope.refuse(name, Text.quote(name) + " is defined further down; move it up"));
        Map<Expr, Double> sizes = new HashMap<>();
        problem.definitions().forEach((name, text) -> {
            cancellation.check();
            scope.refuse(
                    name,
                    "circular: " + Text.quote(name)
                            + " is defined by itself; for an equation that fixes it, make it a species with storage = 0");
            Expr value = Parser.parse("definitions." + name, text, scope);
            if (size(value, sizes) > MOST_OPERATIONS) {
                throw new SteklovException(
                        SteklovException.Kind.OVER_LIMIT,
                        "definitions." + name,
                        Text.format("written out, it is over the limit of %,.0f operations", MOST_OPERATIONS));
            }
            scope.define(name, value);
            definitions.put(name, value);
        });
    }

    private static double size(Expr expression, Map<Expr, Double> known) {
        if (expression instanceof Call call && !known.containsKey(call)) {
            known.put(
                    call,
                    1
                            + call.arguments().stream()
                                    .mapToDouble(argument -> size(argument, known))
                                    .sum());
        }
        return known.getOrDefault(expression, 0.0);
    }

    /** A new scope, which refuses what is beyond this reach. */
    Scope scope(Reach reach) {
        Scope scope = Constants.evaluate(problem);
        scope.defineSpace(mesh.axes(), mesh.height());
        if (problem.time().isPresent()) {
            offer(scope, reach, "t", Variable.TIME, "the time");
        } else {
            scope.refuse("t", "t is the time, but the problem is steady; add a [time] table");
        }
        List<String> species = problem.speciesNames();
        for (int s = 0; s < species.size(); s++) {
            offer(scope, reach, species.get(s), Variable.species(s, 0), "the species " + Text.quote(species.get(s)));
        }
        if (reach == Reach.RATES) {
            scope.defineRates(problem.time().isPresent());
        }
        data.forEach(scope::define);
        definitions.forEach((name, value) ->
                offer(scope, reach, name, value, Text.quote(name) + ", whose definition uses " + beyond(reach)));
        return scope;
    }

    private static String beyond(Reach reach) {
        return switch (reach) {
            case PLACE -> "the time or a species";
            case TIME -> "a species";
            case SPECIES, RATES -> "dt";
        };
    }

    private static void offer(Scope scope, Reach reach, String name, Expr value, String what) {
        if (reach == Reach.RATES
                || Structure.variables(List.of(value)).stream()
                        .map(Variable::kind)
                        .allMatch(reach.kinds::contains)) {
            scope.define(name, value);
        } else {
            scope.refuse(name, reach.users + " cannot depend on " + what);
        }
    }
}
