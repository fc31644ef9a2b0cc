package org.steklov.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.problem.Coefficient;
import org.steklov.problem.Species;

/** Splits a mesh's cells by the regions that a problem's coefficients name. */
final class Zones {
    private final Mesh mesh;
    /** For each zone, the names of the regions that hold it. */
    private final List<Set<String>> names = new ArrayList<>(List.of(Set.of()));

    private int[] zoneOf = new int[0];

    Zones(Mesh mesh, List<Species> species) {
        this.mesh = mesh;
        Set<String> named = new HashSet<>(Set.of(Coefficient.EVERYWHERE));
        for (Species one : species) {
            coefficients(one).forEach((part, coefficient) -> {
                for (String name : coefficient.byRegion().keySet()) {
                    if (named.add(name)) {
                        split(name, Groups.find(mesh, true, one.key(part + "." + name), name));
                    }
                }
            });
        }
        dropEmpty();
    }

    /** By key, all that may be given by region. */
    private static Map<String, Coefficient> coefficients(Species species) {
        Map<String, Coefficient> byKey = new LinkedHashMap<>();
        byKey.put("diffusion", species.diffusion());
        byKey.put("velocity", species.velocity());
        byKey.put("source", species.source());
        byKey.put("initial", species.initial());
        byKey.put("exact", species.exact());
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

    /** The entry of a coefficient's table that holds in a zone. */
    String entry(String key, Coefficient coefficient, int zone) {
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
