package org.steklov.solver.model;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.number;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Parser;
import org.steklov.expr.Scope;
import org.steklov.expr.Structure;
import org.steklov.expr.Substitution;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.problem.PointSource;
import org.steklov.problem.Species;
import org.steklov.solver.partition.Space;

/** Reads what a problem's species have on boundaries and at points. */
final class ConditionReader {
    private final Space space;
    private final Mesh mesh;
    private final Geography geography;
    private final List<Species> species;
    private final Presence presence;

    ConditionReader(Space space, Geography geography, List<Species> species, Presence presence) {
        this.space = space;
        mesh = space.mesh();
        this.geography = geography;
        this.species = species;
        this.presence = presence;
    }

    private Condition condition(int s, String key, Site site, Expr value) {
        return new Condition(s, mesh.dimension() - (geography.isOnSheet(s) ? 1 : 0), key, site, value);
    }

    List<Condition> dirichlet(List<List<Equation>> zones, Scope scope) {
        IntStream.range(0, species.size())
                .filter(s -> !species.get(s).dirichlet().isEmpty()
                        && zones.stream().allMatch(zone -> !zone.get(s).lives() || isRelation(zone.get(s), s)))
                .forEach(this::refuseLostRelation);
        return IntStream.range(0, species.size())
                .boxed()
                .flatMap(s -> onBoundaries(s, "dirichlet", species.get(s).dirichlet(), scope).stream())
                .toList();
    }

    /** Whether an equation only ties its species to others at the same place, as a temperature is tied to an enthalpy. */
    private static boolean isRelation(Equation equation, int s) {
        return !equation.has(Entry.Role.STORAGE)
                && equation.isImmobile()
                && !equation.isConvected()
                && Structure.variables(List.of(equation.source())).contains(Variable.species(s, 0));
    }

    /** A Dirichlet value would replace the relation and leave the other species closed, which would then pay for all that flows in. */
    private void refuseLostRelation(int s) {
        Species held = species.get(s);
        for (Species driven : species) {
            held.dirichlet().forEach((boundary, value) -> {
                if (driven.crossDiffusion().containsKey(held.name())
                        && !driven.dirichlet().containsKey(boundary)
                        && !driven.dirichlet().containsKey(Species.ALL)) {
                    throw SteklovException.badInput(
                            held.key("dirichlet." + boundary),
                            Text.quote(held.name())
                                    + " only follows from the other species, so its value lets nothing in; give "
                                    + Text.quote(driven.name())
                                    + " the Dirichlet value that goes with it, or a flux such as h*("
                                    + Text.printable(value) + " - " + held.name() + ")");
                }
            });
        }
    }

    /** With the outflows and the point sources. */
    List<Condition> fluxes(List<List<Equation>> zones, Scope scope) {
        List<Condition> fluxes = new ArrayList<>();
        for (int s = 0; s < species.size(); s++) {
            fluxes.addAll(onBoundaries(s, "flux", species.get(s).flux(), scope));
            fluxes.addAll(outflows(s, zones));
        }
        for (int s = 0; s < species.size() && !presence.standIn(); s++) {
            fluxes.addAll(points(s, scope));
        }
        return fluxes;
    }

    private List<Condition> onBoundaries(int s, String table, Map<String, String> byBoundary, Scope scope) {
        List<Condition> conditions = new ArrayList<>();
        byBoundary.forEach((name, text) -> {
            String key = species.get(s).key(table + "." + name);
            Site site = Groups.boundary(mesh, key, name);
            // Later conditions hold where they meet, and a named boundary holds over the rest.
            conditions.add(
                    site.isRest() ? 0 : conditions.size(), condition(s, key, site, Parser.parse(key, text, scope)));
        });
        return conditions;
    }

    private List<Condition> outflows(int s, List<List<Equation>> zones) {
        Species given = species.get(s);
        String key = given.key("outflow");
        if (!given.outflow().isEmpty()
                && given.drift().byRegion().isEmpty()
                && given.velocity().byRegion().isEmpty()) {
            throw SteklovException.badInput(
                    key,
                    "the species has no drift to carry it out; a cross_diffusion does not count, but can be written as a drift");
        }
        List<Condition> outflows = new ArrayList<>();
        for (String name : new LinkedHashSet<>(given.outflow())) {
            if (given.dirichlet().containsKey(name)) {
                throw SteklovException.badInput(
                        key, Text.quote(name) + " also has a Dirichlet value; give it one or the other");
            }
            List<Group> groups = Groups.boundary(mesh, key, name).groups();
            for (int zone = 0; zone < zones.size(); zone++) {
                if (geography.lives(s, zone)) {
                    outflows.add(condition(s, key, new Site.Outlet(groups, zone), ZERO));
                }
            }
        }
        return outflows;
    }

    /** Mistakes name one point; warnings name all of a species' at once. */
    private List<Condition> points(int s, Scope scope) {
        List<PointSource> points = species.get(s).points();
        List<double[]> places = points.stream()
                .map(point -> point.at().stream().mapToDouble(x -> x).toArray())
                .toList();
        IntFunction<String> keyOf = i -> species.get(s).key("points." + (i + 1));
        for (int i = 0; i < places.size(); i++) {
            if (places.get(i).length != mesh.axes()) {
                throw SteklovException.badInput(
                        keyOf.apply(i) + ".at",
                        "the point " + Text.point(places.get(i)) + " needs one coordinate for each of the mesh's "
                                + mesh.axes() + " axes");
            }
        }
        if (places.isEmpty()) {
            return List.of();
        }
        Space own = geography.isOnSheet(s) ? space.onFaces(geography.sheetFaces()) : space;
        List<Optional<Site.Spot>> spots = Spots.of(places, own.mesh(), cell -> geography.livesIn(s, cell));
        return IntStream.range(0, places.size())
                .mapToObj(i -> {
                    double[] at = places.get(i);
                    Site site = spots.get(i)
                            .orElseThrow(() -> SteklovException.badInput(
                                    keyOf.apply(i) + ".at",
                                    "the point " + Text.point(at) + " is outside "
                                            + (geography.fills(s)
                                                    ? "the mesh"
                                                    : "the species' region: "
                                                            + presence.survey().whereabouts(s))));
                    Substitution there = new Substitution(variable ->
                            variable.kind() == Variable.Kind.COORDINATE ? number(at[variable.index()]) : variable);
                    return condition(
                            s,
                            species.get(s).key("points"),
                            site,
                            there.of(Parser.parse(
                                    keyOf.apply(i) + ".rate", points.get(i).rate(), scope)));
                })
                .toList();
    }
}
