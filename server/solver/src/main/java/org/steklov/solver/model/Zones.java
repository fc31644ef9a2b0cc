package org.steklov.solver.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Expr;
import org.steklov.expr.Parser;
import org.steklov.expr.Scope;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.problem.Coefficient;
import org.steklov.problem.Problem;
import org.steklov.problem.Reaction;
import org.steklov.problem.Species;

/** Splits a mesh's cells by the regions that a problem's coefficients name. */
final class Zones {
    private final Mesh mesh;
    /** For each zone, the names of the regions that hold it. */
    private final List<Set<String>> names = new ArrayList<>(List.of(Set.of()));

    private int[] zoneOf = new int[0];

    Zones(Mesh mesh, Problem problem) {
        this.mesh = mesh;
        Set<String> named = new HashSet<>(Set.of(Coefficient.EVERYWHERE));
        BiConsumer<String, String> use = (key, name) -> {
            if (named.add(name)) {
                split(name, Groups.find(mesh, true, key, name));
            }
        };
        coefficients(problem)
                .forEach((key, coefficient) ->
                        coefficient.byRegion().keySet().forEach(name -> use.accept(key + "." + name, name)));
        problem.integrals().forEach((name, integral) -> {
            Extent over = Extent.of(mesh, name, integral.over());
            if (over.isRegion()) {
                use.accept("output.integrals." + name + ".over", over.name());
            }
        });
        dropEmpty();
    }

    /** By key, all that may be given by region. */
    private static Map<String, Coefficient> coefficients(Problem problem) {
        Map<String, Coefficient> byKey = new LinkedHashMap<>();
        for (Species species : problem.species()) {
            byKey.put(species.key("storage"), species.storage());
            byKey.put(species.key("diffusion"), species.diffusion());
            species.crossDiffusion()
                    .forEach((other, coefficient) -> byKey.put(species.key("cross_diffusion." + other), coefficient));
            byKey.put(species.key("drift"), species.drift());
            byKey.put(species.key("velocity"), species.velocity());
            byKey.put(species.key("source"), species.source());
            byKey.put(species.key("initial"), species.initial());
            byKey.put(species.key("exact"), species.exact());
        }
        for (Reaction reaction : problem.reactions()) {
            byKey.put(reaction.key("forward"), reaction.forward());
            byKey.put(reaction.key("backward"), reaction.backward());
            byKey.put(reaction.key("rate"), reaction.rate());
        }
        return byKey;
    }

    private void split(String name, List<Group> regions) {
        if (zoneOf.length == 0) {
            zoneOf = new int[mesh.cellCount()];
        }
        int[] within = new int[names.size()];
        for (Group region : regions) {
            for (int cell : region.members()) {
                int zone = zoneOf[cell];
                if (zone >= within.length) {
                    continue;
                }
                if (within[zone] == 0) {
                    within[zone] = names.size();
                    Set<String> holders = new HashSet<>(names.get(zone));
                    holders.add(name);
                    names.add(holders);
                }
                zoneOf[cell] = within[zone];
            }
        }
    }

    private void dropEmpty() {
        if (zoneOf.length == 0) {
            return;
        }
        List<Set<String>> all = List.copyOf(names);
        int[] numbers = new int[all.size()];
        names.clear();
        for (int cell = 0; cell < zoneOf.length; cell++) {
            if (numbers[zoneOf[cell]] == 0) {
                names.add(all.get(zoneOf[cell]));
                numbers[zoneOf[cell]] = names.size();
            }
            zoneOf[cell] = numbers[zoneOf[cell]] - 1;
        }
    }

    int count() {
        return names.size();
    }

    int[] zoneOf() {
        return zoneOf;
    }

    /** The zones that make up a region that has been named, or the whole mesh. */
    BitSet of(String region) {
        BitSet zones = new BitSet();
        IntStream.range(0, count())
                .filter(zone -> region.isEmpty() || names.get(zone).contains(region))
                .forEach(zones::set);
        return zones;
    }

    /** A coefficient's expressions in a zone; none if it is not given. */
    List<Expr> parse(String key, Coefficient coefficient, int zone, Scope scope) {
        if (coefficient.byRegion().isEmpty()) {
            return List.of();
        }
        String region = entry(key, coefficient, zone);
        String entryKey = region.isEmpty() ? key : key + "." + region;
        return requireNonNull(coefficient.byRegion().get(region)).stream()
                .map(text -> Parser.parse(entryKey, text, scope))
                .toList();
    }

    Optional<Expr> scalar(String key, Coefficient coefficient, int zone, Scope scope) {
        List<Expr> entries = parse(key, coefficient, zone, scope);
        if (entries.size() > 1) {
            throw SteklovException.badInput(key, "give one value, not a list");
        }
        return entries.stream().findFirst();
    }

    /** The entry of a coefficient's table that holds in a zone. */
    private String entry(String key, Coefficient coefficient, int zone) {
        Map<String, List<String>> table = coefficient.byRegion();
        List<String> holding =
                table.keySet().stream().filter(names.get(zone)::contains).toList();
        if (holding.isEmpty() && table.containsKey(Coefficient.EVERYWHERE)) {
            return Coefficient.EVERYWHERE;
        }
        if (holding.isEmpty()) {
            throw SteklovException.badInput(key, "no value for " + describe(zone) + "; a table must cover every cell");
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

    private String describe(int zone) {
        String labels = mesh.regions().stream()
                .filter(region -> Arrays.stream(region.members()).anyMatch(cell -> zoneOf[cell] == zone))
                .limit(10)
                .map(region -> Text.quote(region.label()))
                .collect(Collectors.joining(", "));
        return labels.isEmpty() ? "the cells that are in no region" : "region " + labels;
    }
}
