package org.steklov.solver.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Parser;
import org.steklov.expr.Scope;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.problem.Coefficient;
import org.steklov.problem.Constants;
import org.steklov.problem.Problem;
import org.steklov.problem.Species;

/** Parses a problem's expressions and binds its names to a mesh. */
public final class ModelReader {
    private final Mesh mesh;
    private final int dimension;
    private final Zones zones;
    /** With the species. */
    private final Scope full;
    /** For data that cannot depend on the species. */
    private final Scope given;

    private ModelReader(Problem problem, Mesh mesh) {
        this.mesh = mesh;
        dimension = mesh.dimension();
        full = scope(problem, mesh);
        given = scope(problem, mesh);
        List<String> names = problem.speciesNames();
        for (int s = 0; s < names.size(); s++) {
            full.define(names.get(s), Variable.species(s, 0));
            given.refuse(
                    names.get(s),
                    "initial, exact and dirichlet values cannot depend on the species " + Text.quote(names.get(s)));
        }
        zones = new Zones(mesh, problem.species());
    }

    public static Model read(Problem problem, Mesh mesh) {
        ModelReader reader = new ModelReader(problem, mesh);
        List<List<Equation>> equations = IntStream.range(0, reader.zones.count())
                .mapToObj(zone -> problem.species().stream()
                        .map(species -> reader.equation(species, zone))
                        .toList())
                .toList();
        List<Condition> dirichlet = new ArrayList<>();
        List<Condition> fluxes = new ArrayList<>();
        for (int s = 0; s < problem.species().size(); s++) {
            Species species = problem.species().get(s);
            dirichlet.addAll(reader.conditions(s, species.key("dirichlet"), species.dirichlet(), reader.given));
            fluxes.addAll(reader.conditions(s, species.key("flux"), species.flux(), reader.full));
        }
        return new Model(mesh.dimension(), problem.species(), equations, reader.zones.zoneOf(), dirichlet, fluxes);
    }

    private static Scope scope(Problem problem, Mesh mesh) {
        Scope scope = Constants.evaluate(problem.constants(), problem.speciesNames());
        scope.defineSpace(mesh.dimension(), mesh.height());
        if (problem.time().isPresent()) {
            scope.define("t", Variable.TIME);
        } else {
            scope.refuse("t", "t is the time, but the problem is steady; add a [time] table");
        }
        return scope;
    }

    private Equation equation(Species species, int zone) {
        Map<Entry.Role, List<Expr>> coefficients = new EnumMap<>(Entry.Role.class);
        coefficients.put(Entry.Role.DIFFUSION, diffusion(species, zone));
        coefficients.put(Entry.Role.VELOCITY, vector(species.key("velocity"), species.velocity(), zone));
        coefficients.put(
                Entry.Role.SOURCE,
                List.of(scalar(species.key("source"), species.source(), zone, full)
                        .orElse(Algebra.ZERO)));
        return new Equation(
                dimension,
                coefficients,
                scalar(species.key("initial"), species.initial(), zone, given).orElse(Algebra.ZERO),
                scalar(species.key("exact"), species.exact(), zone, given).orElse(null));
    }

    private List<Expr> diffusion(Species species, int zone) {
        String key = species.key("diffusion");
        List<Expr> entries = parse(key, species.diffusion(), zone, full);
        if (entries.size() != 1 && entries.size() != dimension * dimension) {
            throw SteklovException.badInput(
                    key,
                    Text.format(
                            "give one value, or a %d by %d matrix; 0 is a species that does not move",
                            dimension, dimension));
        }
        if (entries.size() > 1) {
            return entries;
        }
        return IntStream.range(0, dimension * dimension)
                .mapToObj(i -> i / dimension == i % dimension ? entries.get(0) : Algebra.ZERO)
                .toList();
    }

    /** Zeros if it is not given. */
    private List<Expr> vector(String key, Coefficient coefficient, int zone) {
        List<Expr> components = parse(key, coefficient, zone, full);
        if (!components.isEmpty() && components.size() != dimension) {
            throw SteklovException.badInput(key, "the mesh needs " + dimension + " components, one an axis");
        }
        return components.isEmpty() ? Collections.nCopies(dimension, Algebra.ZERO) : components;
    }

    private Optional<Expr> scalar(String key, Coefficient coefficient, int zone, Scope scope) {
        List<Expr> entries = parse(key, coefficient, zone, scope);
        if (entries.size() > 1) {
            throw SteklovException.badInput(key, "give one value, not a list");
        }
        return entries.stream().findFirst();
    }

    private List<Expr> parse(String key, Coefficient coefficient, int zone, Scope scope) {
        if (coefficient.byRegion().isEmpty()) {
            return List.of();
        }
        String region = zones.entry(key, coefficient, zone);
        String entryKey = region.isEmpty() ? key : key + "." + region;
        return requireNonNull(coefficient.byRegion().get(region)).stream()
                .map(text -> Parser.parse(entryKey, text, scope))
                .toList();
    }

    private List<Condition> conditions(int species, String table, Map<String, String> byBoundary, Scope scope) {
        List<Condition> conditions = new ArrayList<>();
        byBoundary.forEach((name, text) -> {
            String key = table + "." + name;
            boolean all = name.equals(Species.ALL);
            List<Group> groups = all ? List.of() : Groups.find(mesh, false, key, name);
            if (!all && groups.stream().allMatch(group -> group.members().length == 0)) {
                throw SteklovException.badInput(key, "boundary " + Text.quote(name) + " has no elements in the mesh");
            }
            // Later conditions hold where they meet, and a named boundary holds over the rest.
            conditions.add(
                    all ? 0 : conditions.size(), new Condition(species, key, groups, Parser.parse(key, text, scope)));
        });
        return conditions;
    }
}
